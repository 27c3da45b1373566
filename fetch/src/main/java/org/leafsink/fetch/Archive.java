package org.leafsink.fetch;

import java.io.IOException;
import java.net.URI;
import java.time.LocalDateTime;
import java.util.List;
import org.leafsink.fetch.earthdata.Cmr;
import org.leafsink.fetch.earthdata.Granule;
import org.leafsink.fetch.http.Gate;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.Retries;
import org.locationtech.jts.geom.Envelope;

/** A place that lists and serves NASA's granules: NASA itself, or an open copy. */
interface Archive {
  /** Returns what to call it within a sentence. */
  String title();

  URI base();

  /** Returns whether it is a copy, which needs no login and may have holes. */
  boolean isCopy();

  default Gate gate() {
    return Gate.OPEN;
  }

  /** Returns the files of each record that may match. Times are in UTC, and the box in degrees. */
  List<List<Granule>> search(Query query, Http http, Retries retries) throws IOException;

  record Query(Cmr.Dataset dataset, LocalDateTime first, LocalDateTime last, Envelope box) {}

  /** NASA's archives, by the address of their search. */
  record Earthdata(URI base) implements Archive {
    @Override
    public String title() {
      return "NASA";
    }

    @Override
    public boolean isCopy() {
      return false;
    }

    @Override
    public List<List<Granule>> search(Query query, Http http, Retries retries) throws IOException {
      return new Cmr(base, http, retries)
          .search(query.dataset(), query.first(), query.last(), query.box());
    }
  }
}
