package org.leafsink.fetch;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.RemoteFile;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.IoFailure;
import org.leafsink.jobs.Warning;

/** The study's own NO2 product. No service finds it, so the user is told how to. */
record BehrFiles(Order order) implements Product {
  private static final String DAILY = "https://doi.org/10.6078/D1WH41";

  /** Says in a line how to use it in place of another product. */
  String hint() {
    return "for the study's own BEHR instead, get it from "
        + DAILY
        + ", put it in "
        + order.dir().resolve(folder())
        + ", and add --no2 behr";
  }

  @Override
  public Order.Input input() {
    return Order.Input.NO2;
  }

  @Override
  public List<String> plan() {
    return List.of(
        "BEHR v3.0B, which has no search service: download the native files of "
            + order.span()
            + " yourself",
        "with daily profiles from " + DAILY + " (published for 2005-2010 and 2012-2014),",
        "or with monthly ones from https://doi.org/10.6078/D1N086 (2005 to July 2017),",
        "and put them, packed or not, in " + order.dir().resolve(folder()));
  }

  private String folder() {
    return "no2/behr-" + order.span();
  }

  @Override
  public String pattern() {
    return folder() + "/*";
  }

  @Override
  public String credit() {
    return "NO2: BEHR, Laughner et al. (2018), doi:10.5194/essd-10-2069-2018.";
  }

  @Override
  public boolean needsLogin() {
    return false;
  }

  @Override
  public List<List<RemoteFile>> list(Http http, Retries retries, Consumer<Warning> warnings) {
    try {
      Files.createDirectories(order.dir().resolve(folder()));
    } catch (IOException e) {
      throw new IoFailure("write " + order.dir().resolve(folder()), e);
    }
    return List.of();
  }
}
