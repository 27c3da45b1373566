package org.leafsink.fetch;

import java.io.IOException;
import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.fetch.earthdata.Granule;
import org.leafsink.fetch.http.Authorization;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.Refusal;
import org.leafsink.fetch.http.RemoteFile;
import org.leafsink.fetch.http.Reply;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.InputException;
import org.leafsink.text.Numbers;

/** NASA's open copy of OMNO2d 003 at Amazon: a GeoTIFF a day, of the cloud-screened column. */
record OmiBucket(URI base) implements Archive {
  static final LocalDate FIRST_DAY = LocalDate.of(2004, 10, 1);
  static final LocalDate LAST_DAY = LocalDate.of(2020, 5, 31);

  /** The files do not state their unit. */
  static final String SETTINGS = "unit = \"molec/cm2\"\nnodata = [-1.2676506e30]\n";

  private static final int MOST_PAGES = 400;

  @Override
  public String title() {
    return "NASA's open copy at Amazon";
  }

  @Override
  public boolean isCopy() {
    return true;
  }

  /** Refuses a span that the copy does not have. */
  static void require(FetchPeriod span) {
    if (span.first().isBefore(FIRST_DAY) || span.last().isAfter(LAST_DAY)) {
      throw new InputException(
          "No open copy of OMI's NO2 has all of "
              + span
              + ". The copy runs from "
              + FIRST_DAY
              + " to "
              + LAST_DAY
              + ", so its whole years are 2005 to 2019. Choose such dates; or, for later ones,"
              + " leave out --no-login and use a free Earthdata login; or leave no2 out with"
              + " --only, and bring NO2 of your own, such as TROPOMI's (docs/inputs.md).");
    }
  }

  @Override
  public List<List<Granule>> search(Query query, Http http, Retries retries) throws IOException {
    String prefix =
        Numbers.format(
            query.first().getMonth() == query.last().getMonth()
                ? "OMI-Aura_L3-OMNO2d_%1$tYm%1$tm"
                : "OMI-Aura_L3-OMNO2d_%1$tYm",
            query.first());
    List<List<Granule>> records = new ArrayList<>();
    Set<String> tokens = new HashSet<>();
    URI root = URI.create(base + "/");
    URI next = Http.withQuery(root, "list-type", 2, "prefix", prefix);
    while (true) {
      URI uri = next;
      String page =
          retries.of(
              "the list of NO2",
              () -> 0,
              () -> http.request("GET", uri, Map.of(), Authorization.NONE, OmiBucket::page));
      elements("Contents", page).forEach(entry -> records.add(granule(entry).stream().toList()));
      if (!element("IsTruncated", page).equals("true")) {
        return records;
      }
      String token = element("NextContinuationToken", page);
      if (token.isEmpty() || !tokens.add(token) || tokens.size() > MOST_PAGES) {
        throw new Refusal(Refusal.Kind.LASTING, base.getHost() + " sends a list without an end");
      }
      next = Http.withQuery(root, "list-type", 2, "prefix", prefix, "continuation-token", token);
    }
  }

  private static String page(Reply reply) throws IOException {
    String page = reply.text(16);
    if (!page.strip().endsWith("</ListBucketResult>")) {
      throw reply.refusal(Refusal.Kind.PASSING, "sent no whole list of files");
    }
    return page;
  }

  /** An ETag is the MD5, unless a dash marks a file that was uploaded in parts. */
  private Optional<Granule> granule(String entry) {
    String key = element("Key", entry);
    String size = element("Size", entry);
    long bytes = size.matches("\\d{1,18}") ? Long.parseLong(size) : -1;
    Optional<RemoteFile.Checksum> md5 =
        Optional.of(element("ETag", entry).replaceAll("\"|&quot;|&#34;", ""))
            .filter(tag -> tag.matches("\\p{XDigit}{32}"))
            .map(hex -> new RemoteFile.Checksum("MD5", hex));
    return Http.address(base + "/" + key)
        .map(uri -> new Granule(uri, key, bytes, (double) Math.max(0, bytes), md5));
  }

  private static Stream<String> elements(String name, String xml) {
    return Pattern.compile("(?s)<" + name + ">(.*?)</" + name + ">")
        .matcher(xml)
        .results()
        .map(found -> found.group(1).strip());
  }

  private static String element(String name, String xml) {
    return elements(name, xml).findFirst().orElse("");
  }
}
