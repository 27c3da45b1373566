package org.leafsink.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.leafsink.fetch.Agencies.answer;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.Rasters;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.tiff.MapFormat;

/**
 * The services that need no login, with synthetic data for 2019: LAI 4, a column of 2e15 and clear
 * skies. docs/fetch.md names the sources that their replies follow.
 */
final class OpenServices {
  private static final int PAGE = 20;
  private static final double OMI_FILL = -1.2676506e30;

  /** Granules whose names match are not listed. */
  volatile String missing = "";

  volatile Duration tokenLife = Duration.ofMinutes(45);

  /** Moving it on ends the tokens that were given so far. */
  final AtomicInteger signature = new AtomicInteger();

  final AtomicInteger weatherRequestsLeft = new AtomicInteger(Integer.MAX_VALUE);
  final byte[] lai;
  private final byte[] no2;
  private final byte[] cloudy;
  private final String url;

  OpenServices(String url, Path dir, byte[] lai) throws IOException {
    this.url = url;
    this.lai = lai;
    Grid around = new Grid(Crs.LON_LAT, Affine.northUp(-73, 43, 0.25, 0.25), 12, 12);
    // The pixel at 41.6 N, 71.6 W is under cloud on every odd day.
    no2 =
        Files.readAllBytes(
            Rasters.write(
                dir.resolve("omi.tif"), around, MapFormat.of("synthetic", ""), i -> 2e15));
    cloudy =
        Files.readAllBytes(
            Rasters.write(
                dir.resolve("omi.tif"),
                around,
                MapFormat.of("synthetic", ""),
                i -> i == 5 * 12 + 5 ? OMI_FILL : 2e15));
  }

  void handle(HttpExchange exchange) throws IOException {
    URI uri = exchange.getRequestURI();
    String path = uri.getPath();
    if (path.equals("/open/api/stac/v1/search")) {
      search(exchange, Agencies.query(uri));
    } else if (path.equals("/open/api/sas/v1/token/modiseuwest/modis-061")) {
      answer(
              200,
              new Json(
                      Json.object(
                          "msft:expiry",
                          Instant.now().plus(tokenLife).truncatedTo(ChronoUnit.SECONDS).toString(),
                          "token",
                          token()))
                  .compact())
          .give(exchange);
    } else if (path.startsWith("/modis-061/")) {
      blob(exchange, uri.getRawQuery());
    } else if (path.equals("/open/omi/")) {
      list(exchange, Agencies.query(uri));
    } else if (path.startsWith("/open/omi/")) {
      Agencies.serve(exchange, no2(path));
    } else if (path.equals("/open/v1/archive")) {
      weather(exchange, Agencies.query(uri));
    } else {
      answer(404, "").give(exchange);
    }
  }

  private byte[] no2(String name) {
    return name.matches(".*[13579]_v003.*") ? cloudy : no2;
  }

  private String token() {
    return "st=2019-01-01T00%3A00%3A00Z&sp=rl&sr=c&sig=s3cret%2B" + signature.get() + "%3D";
  }

  private void blob(HttpExchange exchange, String query) throws IOException {
    if (query == null) {
      answer(409, "<Error><Code>PublicAccessNotPermitted</Code></Error>").give(exchange);
    } else if (!query.equals(token())) {
      answer(
              403,
              "<Error><Code>AuthenticationFailed</Code><AuthenticationErrorDetail>Signature not"
                  + " valid in the specified time frame</AuthenticationErrorDetail></Error>")
          .give(exchange);
    } else {
      Agencies.serve(exchange, lai);
    }
  }

  private static Stream<LocalDate> days() {
    return LocalDate.of(2019, 1, 1).datesUntil(LocalDate.of(2020, 1, 1));
  }

  private void search(HttpExchange exchange, Map<String, String> query) throws IOException {
    List<LocalDate> range =
        Stream.of(query.get("datetime").split("/"))
            .map(time -> LocalDate.ofInstant(Instant.parse(time), ZoneOffset.UTC))
            .toList();
    List<Map<String, Object>> items =
        days()
            .filter(
                day ->
                    query.get("collections").equals("modis-15A2H-061")
                        && day.getDayOfYear() % 8 == 1)
            .filter(day -> !day.plusDays(7).isBefore(range.get(0)) && !day.isAfter(range.get(1)))
            .sorted(Collections.reverseOrder())
            .flatMap(
                day ->
                    Stream.of("MYD15A2H", "MOD15A2H", "MCD15A2H")
                        .map(product -> item(product, day)))
            .filter(item -> !item.get("id").toString().matches(missing))
            .toList();
    int from = Integer.parseInt(query.getOrDefault("token", "next:0").substring(5));
    List<Map<String, Object>> links =
        new ArrayList<>(List.of(Json.object("rel", "root", "href", url + "/open/api/stac/v1/")));
    if (from + PAGE < items.size()) {
      links.add(
          Json.object(
              "rel",
              "next",
              "method",
              "GET",
              "href",
              url
                  + exchange.getRequestURI().toString().replaceFirst("&token=.*", "")
                  + "&token=next:"
                  + (from + PAGE)));
    }
    answer(
            200,
            new Json(
                    Json.object(
                        "type",
                        "FeatureCollection",
                        "features",
                        items.stream().skip(from).limit(PAGE).toList(),
                        "links",
                        links))
                .compact())
        .give(exchange);
  }

  private Map<String, Object> item(String product, LocalDate day) {
    String id = Numbers.format("%s.A%2$tY%2$tj.h12v04.061.2020298032251", product, day);
    String path = Numbers.format("/%s/12/04/%2$tY%2$tj/%3$s", product, day, id);
    return Json.object(
        "id",
        id,
        "properties",
        Json.object("platform", "", "start_datetime", day + "T00:00:00Z"),
        "assets",
        Json.object(
            "Lai_500m",
            Json.object("href", url + "/modis-061-cogs" + path + "_Lai_500m.tif"),
            "hdf",
            Json.object("href", url + "/modis-061" + path + ".hdf")));
  }

  private void list(HttpExchange exchange, Map<String, String> query) throws IOException {
    List<String> keys =
        days()
            .map(
                day ->
                    Numbers.format(
                        "OMI-Aura_L3-OMNO2d_%1$tYm%1$tm%1$td_v003-2020m0330t173100.tif", day))
            .filter(
                key ->
                    query.get("list-type").equals("2")
                        && key.startsWith(query.get("prefix"))
                        && !key.matches(missing))
            .toList();
    int from =
        Integer.parseInt(query.getOrDefault("continuation-token", "0").replaceAll("\\D", ""));
    boolean more = from + PAGE < keys.size();
    answer(
            200,
            keys.stream()
                .skip(from)
                .limit(PAGE)
                .map(
                    key ->
                        "<Contents><Key>"
                            + key
                            + "</Key><ETag>&quot;"
                            + Agencies.digest("MD5", no2(key))
                            + "&quot;</ETag><Size>"
                            + no2(key).length
                            + "</Size></Contents>")
                .collect(
                    Collectors.joining(
                        "",
                        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                            + "<ListBucketResult xmlns=\"http://s3.amazonaws.com/doc/2006-03-01/\">"
                            + (more
                                ? "<NextContinuationToken>a/"
                                    + (from + PAGE)
                                    + "=</NextContinuationToken>"
                                : "")
                            + "<IsTruncated>"
                            + more
                            + "</IsTruncated>",
                        "</ListBucketResult>")))
        .give(exchange);
  }

  static Agencies.Answer limitMet(String reason) {
    return answer(429, "{\"error\":true,\"reason\":\"" + reason + "\"}");
  }

  private void weather(HttpExchange exchange, Map<String, String> query) throws IOException {
    if (weatherRequestsLeft.getAndDecrement() <= 0) {
      limitMet("Daily API request limit exceeded. Please try again tomorrow.").give(exchange);
      return;
    }
    exchange.sendResponseHeaders(200, 0);
    exchange.getResponseBody().write(table(query).getBytes(UTF_8));
    exchange.close();
  }

  /** Sunlight is the mean of the hour before a row's time. */
  static String table(Map<String, String> query) {
    double lat = Double.parseDouble(query.get("latitude"));
    double lon = Double.parseDouble(query.get("longitude"));
    List<String> names = List.of(query.get("hourly").split(","));
    Map<String, String> units =
        Map.of(
            "temperature_2m",
            "°C",
            "dew_point_2m",
            "°C",
            "shortwave_radiation",
            "W/m²",
            "precipitation",
            "mm");
    StringBuilder text =
        new StringBuilder(
            "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n"
                + lat
                + ","
                + lon
                + ",NaN,0,GMT,GMT\n\ntime");
    names.forEach(
        name -> text.append(',').append(name).append(" (").append(units.get(name)).append(')'));
    LocalDateTime end = LocalDate.parse(query.get("end_date")).plusDays(1).atStartOfDay();
    for (LocalDateTime time = LocalDate.parse(query.get("start_date")).atStartOfDay();
        time.isBefore(end);
        time = time.plusHours(1)) {
      double season = -Math.cos(2 * Math.PI * (time.getDayOfYear() + 10) / 365);
      double tilt = Math.toRadians(23.4 * season);
      double sun =
          Math.max(
              0,
              Math.sin(Math.toRadians(lat)) * Math.sin(tilt)
                  + Math.cos(Math.toRadians(lat))
                      * Math.cos(tilt)
                      * Math.cos(Math.toRadians(15 * (time.getHour() - 12.5) + lon)));
      Map<String, Double> values =
          Map.of(
              "temperature_2m",
              9 + 10 * season + 8 * sun,
              "dew_point_2m",
              5 + 10 * season,
              "shortwave_radiation",
              950 * sun,
              "precipitation",
              time.getHour() == 3 ? 3.0 : 0.0);
      text.append('\n').append(time);
      names.forEach(name -> text.append(',').append(Math.rint(10 * values.get(name)) / 10));
    }
    return text.append('\n').toString();
  }
}
