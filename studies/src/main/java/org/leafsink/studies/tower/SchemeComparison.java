package org.leafsink.studies.tower;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Chart;
import org.leafsink.studies.leaf.Evaluation;
import org.leafsink.studies.leaf.RowConditions;
import org.leafsink.sun.ClearSky;
import org.leafsink.sun.Sun;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.tower.Quartiles;
import org.leafsink.weather.Condition;
import org.leafsink.weather.LightAndDryness;

/** A scheme's deposition velocity beside a tower's, in cm/s per ground area. */
final class SchemeComparison {
  private static final String PER_GROUND = "vd_ground_area_cm_s";
  private static final String PER_LEAF = "vd_leaf_area_cm_s";
  private static final String SURFACE_ALONE = "surface_conductance_cm_s";
  private static final List<Period> PERIODS =
      List.of(
          new Period("all", hour -> true),
          new Period("day", hour -> hour >= 12 && hour < 15),
          new Period("night", hour -> hour >= 21 || hour < 3));

  private final TowerRecords in;
  private final SchemeTrial trial;
  private final List<LocalDateTime> times;
  private final Set<String> assumed = new LinkedHashSet<>();
  private final double[] observed;
  private final double[] modelled;

  private record Period(String name, IntPredicate hours) {}

  /** Adds both velocities to {@code out}. */
  SchemeComparison(Path file, TowerRecords in, SchemeTrial trial, Derived out) {
    this.in = in;
    this.trial = trial;
    times = in.middles();
    String gas = trial.setup().gas().name().toLowerCase(Locale.ROOT);
    double[] seen = observe(file, gas, out);
    double[] scheme = evaluate();
    Derived.Screen season =
        new Derived.Screen("the month is not chosen", i -> !trial.months().cover(times.get(i)));
    observed = out.add(gas + "_observed_vd_cm_s", i -> seen[i], season, Derived.Screen.blank(seen));
    modelled =
        out.add(gas + "_scheme_vd_cm_s", i -> scheme[i], season, Derived.Screen.blank(scheme));
    if (quartiles(observed, hour -> true).upper() > TowerAnalysis.FASTEST_PLAUSIBLE_CM_PER_S) {
      assumed.add("The observed velocity is faster than turbulence allows. Check its unit.");
    }
    if (pairs(hour -> true).length == 0) {
      throw new InputException(
          file
              + " has no row with both an observed velocity and the scheme's inputs. Check its"
              + " blanks, and any --months.");
    }
  }

  private double[] observe(Path file, String gas, Derived out) {
    double[] exchange = out.columns().get(gas + "_exchange_velocity_cm_s");
    if (exchange != null) {
      return Arrays.stream(exchange).map(cmPerS -> -cmPerS).toArray();
    }
    if (!in.has(gas, GasColumn.Kind.VELOCITY)) {
      throw new InputException(
          file
              + " has no observed velocity of "
              + trial.setup().gas()
              + ". Give "
              + gas
              + "_vd_cm_s, or "
              + gas
              + "_ppb and "
              + gas
              + "_flux_ppb_m_s; or choose another gas with --gas."
              + (in.gases().isEmpty()
                  ? ""
                  : " The table has " + String.join(", ", in.gases()) + ".")
              + in.passedOver());
    }
    return Arrays.stream(in.of(gas, GasColumn.Kind.VELOCITY)).map(mPerS -> 100 * mPerS).toArray();
  }

  private double[] evaluate() {
    RowConditions conditions = in.conditions();
    if (!Double.isNaN(in.place().latitude())
        && LightAndDryness.LIGHT.stream().noneMatch(conditions::has)
        && trial.setup().scheme() != Evaluation.LeafScheme.BIG_LEAF) {
      supplyClearSky(conditions, in.place().latitude());
    }
    Map<Integer, InputException> failures = new TreeMap<>();
    Set<Condition> used = EnumSet.noneOf(Condition.class);
    Map<String, double[]> results = new HashMap<>();
    for (int i = 0; i < times.size(); i++) {
      int row = i;
      conditions
          .attempt(trial.setup(), row, failures)
          .ifPresent(
              done -> {
                used.addAll(done.used());
                String name =
                    Stream.of(PER_GROUND, PER_LEAF)
                        .filter(done.results()::containsKey)
                        .findFirst()
                        .orElse(SURFACE_ALONE);
                results
                        .computeIfAbsent(
                            name,
                            unused ->
                                DoubleStream.generate(() -> Double.NaN)
                                    .limit(times.size())
                                    .toArray())[row] =
                    (Double) requireNonNull(done.results().get(name));
              });
    }
    if (results.isEmpty()) {
      String cause = String.join(" ", requireNonNull(failures.get(0)).problems());
      throw in.problem(
          0,
          cause
              + (LightAndDryness.LIGHT.stream().anyMatch(conditions::has)
                  ? ""
                  : " For light, --latitude assumes a clear sky.")
              + in.passedOver());
    }
    double[] cmPerS = results.values().iterator().next();
    if (results.containsKey(PER_LEAF)) {
      scaleByLeafArea(cmPerS);
      used.add(Condition.LAI);
    }
    if (results.containsKey(SURFACE_ALONE)) {
      assumed.add(
          "Without height_m, the air's resistances are left out, so the velocity is too high.");
    }
    stateAssumptions(used, results.containsKey(PER_GROUND));
    return cmPerS;
  }

  private void scaleByLeafArea(double[] cmPerS) {
    if (!in.has(Condition.LAI)) {
      throw new InputException(
          trial.setup().scheme()
              + " gives a velocity per leaf area, and a tower sees the whole canopy. Give --lai, or"
              + " a column lai.");
    }
    double[] lai = in.of(Condition.LAI);
    Arrays.setAll(cmPerS, i -> cmPerS[i] * lai[i]);
    assumed.add(
        "The leaf's velocity is multiplied by LAI, with no shade, no ground uptake and no"
            + " resistance of the air above.");
  }

  private void supplyClearSky(RowConditions conditions, double latitude) {
    in.refuseUnreadLight();
    Sun.Place place = Sun.Place.of(latitude, 0);
    double[] ppfd =
        times.stream()
            .mapToDouble(
                time -> ClearSky.PPFD.at(Sun.at(time.toInstant(ZoneOffset.UTC)).cosZenith(place)))
            .toArray();
    conditions.supply(Condition.PPFD_UMOL_M2_S, ppfd);
    conditions.supply(
        Condition.IRRADIANCE_W_M2,
        Arrays.stream(ppfd).map(value -> value / ClearSky.UMOL_PER_SOLAR_J).toArray());
    assumed.add(
        "The light is that of a clear sky at latitude "
            + Numbers.exact(latitude)
            + ", with the table's clock taken as solar time.");
  }

  private void stateAssumptions(Set<Condition> used, boolean withAir) {
    Evaluation.Setup setup = trial.setup();
    String fixed =
        in.optionsAmong(used).entrySet().stream()
            .map(each -> each.getKey().column() + " = " + Numbers.exact(each.getValue()))
            .collect(Collectors.joining(", "));
    if (!fixed.isEmpty()) {
      assumed.add("All rows have " + fixed + ".");
    }
    setup
        .landUse()
        .ifPresent(
            use ->
                assumed.add(
                    "All rows have "
                        + ("the land use " + use + " and the wetness " + setup.wetness() + ".")
                            .toLowerCase(Locale.ROOT)));
    if (withAir && !used.contains(Condition.OBUKHOV_LENGTH_M)) {
      assumed.add("Without obukhov_length_m, the air is taken as neutral.");
    }
    if (setup.scheme() == Evaluation.LeafScheme.EMBERSON) {
      assumed.add(
          "Emberson's constants are those of --site, not of this forest"
              + (used.contains(Condition.SOIL_WATER_MPA) ? "." : ", and the soil is wet."));
    }
  }

  /** Returns the rows within some hours that have both velocities. */
  private int[] pairs(IntPredicate hours) {
    return IntStream.range(0, observed.length)
        .filter(
            i -> hours.test(times.get(i).getHour()) && Double.isFinite(observed[i] + modelled[i]))
        .toArray();
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(i -> values[i]).toArray();
  }

  private Quartiles quartiles(double[] values, IntPredicate hours) {
    return Quartiles.of(Arrays.stream(pick(values, pairs(hours))));
  }

  private static boolean varies(double[] values) {
    return Arrays.stream(values).anyMatch(value -> value != values[0]);
  }

  /** Returns Pearson's correlation; NaN for under three pairs, or if either never changes. */
  static double correlation(double[] seen, double[] scheme) {
    return seen.length > 2 && varies(seen) && varies(scheme)
        ? new PearsonsCorrelation().correlation(seen, scheme)
        : Double.NaN;
  }

  private Map<String, Object> scores(String key, Object value, IntPredicate hours) {
    int[] rows = pairs(hours);
    double[] seen = pick(observed, rows);
    double[] scheme = pick(modelled, rows);
    return Json.object(
        key,
        value,
        "rows",
        rows.length,
        "observed_median_cm_s",
        quartiles(observed, hours).median(),
        "scheme_median_cm_s",
        quartiles(modelled, hours).median(),
        "bias_cm_s",
        Arrays.stream(rows)
            .mapToDouble(i -> modelled[i] - observed[i])
            .average()
            .orElse(Double.NaN),
        "correlation",
        correlation(seen, scheme));
  }

  /** Returns the scores of all hours, the day and the night. */
  List<Map<String, Object>> periods() {
    return PERIODS.stream().map(period -> scores("period", period.name(), period.hours())).toList();
  }

  /** Returns the scores of each hour of the day. */
  List<Map<String, Object>> hours() {
    return IntStream.range(0, 24)
        .mapToObj(hour -> scores("hour", hour, other -> other == hour))
        .toList();
  }

  List<String> assumed() {
    return List.copyOf(assumed);
  }

  Map<String, Object> record() {
    return Json.object(
        "scheme",
        trial.setup().scheme().toString(),
        "gas",
        trial.setup().gas().name(),
        "months",
        trial.months().sorted(),
        "periods",
        periods(),
        "assumed",
        assumed());
  }

  Chart chart() {
    return new Chart(
        trial.setup().gas() + " deposition velocity: tower and scheme",
        "Median and quartiles",
        new Chart.Axis("hour on the table's clock", Chart.Scaling.HOURS),
        Chart.Axis.of("cm/s per ground area"),
        List.of(
            series("observed", observed, 0.4),
            series(trial.setup().scheme().toString(), modelled, 0.6)));
  }

  /** The two series lie at different points of each hour, so that their bars do not overlap. */
  private Chart.Series series(String name, double[] values, double withinHour) {
    return new Chart.Series(
        name,
        IntStream.range(0, 24)
            .mapToObj(
                hour -> {
                  Quartiles at = quartiles(values, other -> other == hour);
                  double x = hour + withinHour;
                  return new Chart.Point(x, at.median(), x, x, at.lower(), at.upper());
                })
            .toList(),
        true,
        true);
  }
}
