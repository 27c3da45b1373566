package org.leafsink.fetch;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.leafsink.crs.Crs;
import org.leafsink.fetch.http.Gate;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.Refusal;
import org.leafsink.fetch.http.RemoteFile;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;

/** ERA5's hourly weather at a lattice of points over the place, from Open-Meteo: a table each. */
final class OpenMeteo implements Product, Gate {
  private static final double ERA5_PIXEL_DEG = 0.25;

  /** The free limits are 600 calls a minute and 5,000 an hour. These leave room for retries. */
  private static final double CALLS_A_MINUTE = 500;

  private static final double MOST_CALLS = 4500;
  private static final double DAYS_A_CALL = 14;
  private static final int LAG_DAYS = 6;
  private static final double BYTES_A_ROW = 36;
  private static final List<String> QUANTITIES =
      List.of("temperature_2m", "dew_point_2m", "shortwave_radiation", "precipitation");

  private final Order order;
  private final double spacingDeg;
  private final List<Squares.Square> squares;
  private double callsSinceRest;

  /** Takes the finest lattice of ERA5's pixels whose calls fit into one hour's limit. */
  OpenMeteo(Order order) {
    this.order = order;
    double spacing = ERA5_PIXEL_DEG;
    while (lattice(order, spacing).size() * callsAPoint(order.span()) > MOST_CALLS) {
      spacing += ERA5_PIXEL_DEG;
    }
    spacingDeg = spacing;
    squares = lattice(order, spacing);
  }

  private static List<Squares.Square> lattice(Order order, double spacingDeg) {
    return new Squares(Crs.LON_LAT, -spacingDeg / 2, spacingDeg / 2, spacingDeg)
        .touching(order.place().outline(), 0);
  }

  /** The last hour ends at the next midnight, so one more day is needed. */
  private static long days(FetchPeriod span) {
    return ChronoUnit.DAYS.between(span.first(), span.last()) + 2;
  }

  private static double callsAPoint(FetchPeriod span) {
    return Math.max(1, (double) days(span) / DAYS_A_CALL);
  }

  /** Refuses a span that the service cannot have yet. */
  OpenMeteo checked(LocalDate today) {
    LocalDate ready = order.span().last().plusDays(1 + LAG_DAYS);
    if (order.inputs().contains(input()) && today.isBefore(ready)) {
      throw new InputException(
          "Open-Meteo lags about "
              + LAG_DAYS
              + " days, so it does not have all of "
              + order.span()
              + " yet. Fetch it from "
              + ready
              + " on.");
    }
    return this;
  }

  @Override
  public Order.Input input() {
    return Order.Input.WEATHER;
  }

  @Override
  public List<String> plan() {
    double calls = squares.size() * callsAPoint(order.span());
    return List.of(
        "ERA5's hourly temperature, humidity, light and rain, from " + order.services().openMeteo(),
        Numbers.count(squares.size(), "point")
            + ", "
            + Numbers.exact(spacingDeg)
            + " degrees apart, "
            + Sizes.about(aboutBytes()),
        "they cover the whole outline, and on a coast some have the weather of the sea",
        "they count as "
            + Numbers.whole(Math.ceil(calls))
            + " of the 10,000 free calls a day"
            + (calls > CALLS_A_MINUTE
                ? ", paced over about "
                    + Numbers.count((long) Math.ceil(calls / CALLS_A_MINUTE), "minute")
                : ""),
        "Open-Meteo is free for non-commercial use only");
  }

  @Override
  public double aboutBytes() {
    return BYTES_A_ROW * 24 * (double) days(order.span()) * squares.size();
  }

  /** Each place has a lattice of its own, and so a folder. */
  private String folder() {
    return "weather/open-meteo-" + order.place().code() + "-" + order.span();
  }

  @Override
  public String pattern() {
    return folder() + "/*.csv";
  }

  @Override
  public String credit() {
    return "Weather data by Open-Meteo.com (CC BY 4.0), from ERA5 of the Copernicus Climate Change"
        + " Service.";
  }

  @Override
  public boolean needsLogin() {
    return false;
  }

  @Override
  public Gate gate() {
    return this;
  }

  @Override
  public List<List<RemoteFile>> list(Http http, Retries retries, Consumer<Warning> warnings) {
    return squares.stream()
        .map(square -> List.of(remote(square.box().centre().y, square.box().centre().x)))
        .toList();
  }

  /** By default the service would move a point to another pixel, and to one spot's height. */
  private RemoteFile remote(double lat, double lon) {
    return new RemoteFile(
        Http.withQuery(
            order.services().openMeteo(),
            "latitude",
            Numbers.format("%.2f", lat),
            "longitude",
            Numbers.format("%.2f", lon),
            "start_date",
            order.span().first(),
            "end_date",
            order.span().last().plusDays(1),
            "hourly",
            String.join(",", QUANTITIES),
            "models",
            "era5",
            "cell_selection",
            "nearest",
            "elevation",
            "nan",
            "timezone",
            "GMT",
            "format",
            "csv"),
        order.dir().resolve(folder()).resolve(Numbers.format("%.2fN_%.2fW.csv", lat, -lon)),
        -1,
        aboutBytes() / squares.size(),
        Optional.empty(),
        16 << 20,
        this::check);
  }

  /** A reply has no length, and holds NaN for hours that the service lacks. */
  private void check(Path file) {
    String text = Text.read(file, 16);
    List<String> rows = text.lines().dropWhile(line -> !line.startsWith("time,")).toList();
    if (!text.startsWith("latitude,")
        || rows.isEmpty()
        || !QUANTITIES.stream().allMatch(rows.get(0)::contains)) {
      throw Faults.damaged(file, "it is not Open-Meteo's table of the weather");
    }
    if (rows.size() - 1 != 24 * days(order.span()) || !text.endsWith("\n")) {
      throw Faults.damaged(file, "it does not have all the hours");
    }
    // Rows after the span's last midnight are not used.
    Optional<String> gap =
        rows.subList(1, rows.size() - 23).stream().filter(row -> row.contains("NaN")).findFirst();
    if (gap.isPresent()) {
      throw Faults.damaged(file, "it lacks the weather of " + gap.get().replaceFirst(",.*", ""));
    }
  }

  /** The service also limits how many requests are under way. */
  @Override
  public int atOnce() {
    return 1;
  }

  @Override
  public synchronized URI admit(URI file, Http http, Retries retries) {
    if (callsSinceRest + callsAPoint(order.span()) > CALLS_A_MINUTE) {
      retries.log().accept("  waiting a minute, to stay within Open-Meteo's limit");
      retries.sleep().accept(Duration.ofMinutes(1));
      callsSinceRest = 0;
    }
    callsSinceRest += callsAPoint(order.span());
    return file;
  }

  /** Only its words tell which limit was met. */
  @Override
  public Refusal judge(URI asked, Refusal refusal) {
    if (refusal.status() != 429) {
      return refusal;
    }
    String said = String.valueOf(refusal.getMessage());
    return refusal.as(
        said.contains("Daily") || said.contains("Hourly")
            ? Refusal.Kind.RATIONED
            : Refusal.Kind.PASSING,
        Duration.ofMinutes(1));
  }
}
