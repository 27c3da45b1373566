package org.leafsink.fetch;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.leafsink.fetch.earthdata.Granule;
import org.leafsink.fetch.http.Authorization;
import org.leafsink.fetch.http.Gate;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.Refusal;
import org.leafsink.fetch.http.Reply;
import org.leafsink.fetch.http.Retries;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.locationtech.jts.geom.Envelope;

/** Microsoft's copy of MODIS LAI: a STAC search, and files that need a token which anyone gets. */
final class PlanetaryComputer implements Archive, Gate {
  private static final String ACCOUNT = "modiseuwest";
  private static final int MOST_PAGES = 200;

  /** A token with less time left is renewed. */
  private static final Duration MARGIN = Duration.ofMinutes(2);

  private final URI base;
  private final Map<String, Token> tokensByContainer = new HashMap<>();

  private record Token(String query, Instant expiry) {}

  PlanetaryComputer(URI base) {
    this.base = base;
  }

  @Override
  public String title() {
    return "Microsoft's Planetary Computer";
  }

  @Override
  public URI base() {
    return base;
  }

  @Override
  public boolean isCopy() {
    return true;
  }

  @Override
  public Gate gate() {
    return this;
  }

  /** The collection also holds Terra's and Aqua's own products, which only an item's id tells. */
  @Override
  public List<List<Granule>> search(Query query, Http http, Retries retries) throws IOException {
    Envelope box = query.box();
    Optional<URI> next =
        Optional.of(
            Http.withQuery(
                URI.create(base + "/stac/v1/search"),
                "collections",
                "modis-15A2H-" + query.dataset().version(),
                "bbox",
                Numbers.format(
                    "%.3f,%.3f,%.3f,%.3f",
                    box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()),
                "datetime",
                query.first().toInstant(ZoneOffset.UTC)
                    + "/"
                    + query.last().toInstant(ZoneOffset.UTC),
                "limit",
                250));
    List<List<Granule>> records = new ArrayList<>();
    Set<URI> asked = new HashSet<>();
    while (next.isPresent()) {
      URI uri = next.get();
      if (!asked.add(uri) || asked.size() > MOST_PAGES) {
        throw new Refusal(Refusal.Kind.LASTING, base.getHost() + " sends a list without an end");
      }
      Json page =
          retries.of(
              "Microsoft's search",
              () -> 0,
              () ->
                  http.request("GET", uri, Map.of(), Authorization.NONE, PlanetaryComputer::page));
      page.get("features").items().stream()
          .filter(item -> item.get("id").text().startsWith(query.dataset().shortName() + "."))
          .forEach(item -> records.add(granule(item).stream().toList()));
      next = next(page);
    }
    return records;
  }

  private static Json page(Reply reply) throws IOException {
    Json page = reply.json(64);
    if (!(page.get("features").value() instanceof List<?>)) {
      throw reply.refusal(Refusal.Kind.LASTING, "sent no list of granules");
    }
    return page;
  }

  /** The asset hdf is NASA's own file, so a map is the same with a login and without. */
  private static Optional<Granule> granule(Json item) {
    return Http.address(item.get("assets").get("hdf").get("href").text())
        .map(
            uri ->
                new Granule(
                    uri, uri.getRawPath().replaceFirst(".*/", ""), -1, 0, Optional.empty()));
  }

  private Optional<URI> next(Json page) throws Refusal {
    for (Json link : page.get("links").items()) {
      if (link.get("rel").text().equals("next")) {
        return Optional.of(
            Http.address(link.get("href").text())
                .filter(
                    uri -> Http.sameOrigin(uri, base) && !link.get("method").text().equals("POST"))
                .orElseThrow(
                    () ->
                        new Refusal(
                            Refusal.Kind.LASTING,
                            base.getHost() + " links to a next page that cannot be followed")));
      }
    }
    return Optional.empty();
  }

  @Override
  public synchronized URI admit(URI file, Http http, Retries retries) throws IOException {
    if (!file.getHost().equals(ACCOUNT + ".blob.core.windows.net")
        && !Http.sameOrigin(file, base)) {
      return file;
    }
    String container = file.getRawPath().split("/", -1)[1];
    Token token = tokensByContainer.get(container);
    if (token == null || token.expiry.isBefore(Instant.now().plus(MARGIN))) {
      token =
          http.request(
              "GET",
              URI.create(base + "/sas/v1/token/" + ACCOUNT + "/" + container),
              Map.of(),
              Authorization.NONE,
              PlanetaryComputer::token);
      tokensByContainer.put(container, token);
    }
    return URI.create(file + "?" + token.query);
  }

  private static Token token(Reply reply) throws IOException {
    Json body = reply.json(1);
    String query = body.get("token").text();
    if (!query.matches("([\\w.~:/+=&-]|%\\p{XDigit}{2})++")) {
      throw reply.refusal(Refusal.Kind.LASTING, "gave no token");
    }
    try {
      return new Token(query, Instant.parse(body.get("msft:expiry").text()));
    } catch (java.time.format.DateTimeParseException e) {
      throw reply.refusal(Refusal.Kind.LASTING, "gave a token without the time of its end");
    }
  }

  /** A token may run out sooner than this machine's clock says. */
  @Override
  public synchronized Refusal judge(URI asked, Refusal refusal) {
    if (refusal.status() != 403) {
      return refusal;
    }
    tokensByContainer.values().removeIf(token -> token.query.equals(asked.getRawQuery()));
    return refusal.as(Refusal.Kind.PASSING, Duration.ZERO);
  }
}
