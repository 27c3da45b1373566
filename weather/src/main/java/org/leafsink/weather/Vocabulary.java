package org.leafsink.weather;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.table.TimeColumn;

/** The names and units that flux networks, loggers and weather services give their columns. */
final class Vocabulary {
  /** The names of a whole time, the best first. */
  static final String[] TIMES =
      Stream.concat(
              Stream.of(TimeColumn.SPELLINGS.split("\\|", -1)),
              Stream.of(
                  "(time|timestamp)_mid(dle)?",
                  "valid_time",
                  "date_utc",
                  "timestamp_1",
                  "(time|timestamp|date_?time)_([ecmp][sd]t|gmt|local)"))
          .toArray(String[]::new);

  static final String YEAR = "year|yr|yyyy";
  static final String DAY_OF_YEAR = "doy|day_of_year|julian_day|jday";
  static final String HOUR = "hour|hr|hh";

  /**
   * Marks of a sensor's position, of gap filling and of averaging; never those of flags or spreads.
   */
  private static final String MARKS =
      "(?:_(?:pi|f|mds|era|avg|mean|orig|a|instant|\\d+m?|[a-z]{1,2}\\d+(?:x\\d+)?))*";

  /** Units as they are written at the end of a name. */
  private static final Map<String, String> SUFFIXES =
      Map.of(
          "k|degk|kelvin",
          "K",
          "c|degc|celsius",
          "degC",
          "degf|fahrenheit",
          "degF",
          "pa",
          "Pa",
          "hpa|mb|mbar",
          "hPa",
          "kpa",
          "kPa",
          "percent|pct",
          "%",
          "w_m2|wm2|w_m_2",
          "W/m2",
          "[uµμ]mol_?m_?2_?s(_?1)?",
          "umol/m2/s",
          "m_s|ms",
          "m/s");

  private static final Pattern ENDING_IN_UNIT =
      Pattern.compile("(?i)_(" + String.join("|", SUFFIXES.keySet()) + ")$");

  /** The rank of a column that only its words describe, which is after every known name. */
  private static final int DESCRIBED = 1000;

  /** A network's first and highest sensor, and the height of a weather screen. */
  private static final String USUAL_POSITION = ".*_(1_1_1|2m)(_.*)?";

  private Vocabulary() {}

  static List<Measure.Alias> aliases(Condition condition) {
    return switch (condition) {
      case TEMPERATURE_C ->
          List.of(
              always("(air_?)?temp(erature)?_?f|temp_air_f", "degF"),
              always("airt_?c|(air_?)?tempc", "degC"),
              always("airt_?f", "degF"),
              always("ta|tair|t_air|dry_bulb|air_?temp(erature)?|temp_air|temp(erature)?|t2m", ""));
      case DEW_POINT_C ->
          List.of(
              always("(dew_?point(_temperature)?|t_?dew|t_dp|temp_dew)_f", "degF"),
              always("dew_?point(_temperature)?|tdew|t_dew|t_dp|temp_dew|d2m|t2mdew", ""));
      case IRRADIANCE_W_M2 ->
          List.of(
              always(
                  "sw_?in|rg|ghi|shortwave_radiation|swdown|slrw|global_radiation|irradiance",
                  "W/m2"),
              always("slrkw", "kW/m2"),
              always("ssrd", "J/m2"),
              always("allsky_sfc_sw_dwn", "W/m2"),
              always("solar(_radiation)?|sw", ""));
      case PPFD_UMOL_M2_S ->
          List.of(always("ppfd(_in)?|par_den", "umol/m2/s"), always("par(_in)?", ""));
      case RELATIVE_HUMIDITY_PERCENT ->
          List.of(always("rh|rh2m|rel(ative)?_?hum(idity)?|rhum|relh", "%"));
      case VPD_KPA -> List.of(new Measure.Alias("vpd|vapou?r_pressure_deficit", "hPa", true));
      case SPECIFIC_HUMIDITY_KG_KG ->
          List.of(always("specific_humidity|qair", "kg/kg"), always("qv2m", ""));
      case PRESSURE_PA -> List.of(always("pa|(air_|surface_)?pressure|psurf|bp|sp|ps", ""));
      case RAIN_MM ->
          List.of(
              new Measure.Alias("p", "mm", true),
              always("(precip(itation)?|prcp|rain(fall)?)_?mm(_tot)?", "mm"),
              always(
                  "(total_)?precip(itation)?|prcp|ppt|prectotcorr|prectot|p_rain|precip_accum_one_hour(_set)?",
                  ""),
              always("tp", "m"),
              always("rain(fall)?(_tot)?|precip_accum(_set)?", ""));
      case FRICTION_VELOCITY_M_S -> List.of(always("ustar|u_star|friction_velocity", "m/s"));
      case OBUKHOV_LENGTH_M -> List.of(always("mo_length|obukhov_length", "m"), always("l", ""));
      case WIND_SPEED_M_S -> List.of(new Measure.Alias("ws|wind(_?speed)?", "m/s", true));
      case SENSIBLE_HEAT_W_M2 -> List.of(always("h(_ustar)?|sensible_heat(_flux)?", "W/m2"));
      case LATENT_HEAT_W_M2 -> List.of(always("le(_ustar)?|latent_heat(_flux)?", "W/m2"));
      default -> List.of();
    };
  }

  static Pattern withMarks(String name) {
    return Pattern.compile(
        "(?:"
            + name
            + ")(?<marks>"
            + MARKS
            + ")(?:_(?<unit>"
            + String.join("|", SUFFIXES.keySet())
            + ")"
            + MARKS
            + ")?");
  }

  private static Measure.Alias always(String pattern, String unit) {
    return new Measure.Alias(pattern, unit, false);
  }

  /** Returns whether a column is a time, a part of one, or a condition. */
  static boolean knows(Heading heading) {
    return heading.name().matches(String.join("|", TIMES) + "|date|" + YEAR)
        || Stream.of(Condition.values())
            .map(Measure::of)
            .anyMatch(
                measure ->
                    heading.isNamed(measure.name())
                        || (heading.name().length() > 1
                            && match(measure, heading).flatMap(Match::alias).isPresent()));
  }

  /**
   * A column under another's name.
   *
   * @param rank lower for a better name
   * @param suffixUnit that at the end of the name, or ""
   */
  record Match(Optional<Measure.Alias> alias, int rank, String suffixUnit) {
    /** Returns the unit that goes with the name, in a flux network's table or another; or "". */
    String unit(boolean inNetwork) {
      return !suffixUnit.isEmpty()
          ? suffixUnit
          : alias
              .filter(known -> inNetwork || !known.networksOnly())
              .map(Measure.Alias::unit)
              .orElse("");
    }
  }

  static Optional<Match> match(Measure measure, Heading heading) {
    for (int i = 0; i < measure.aliases().size(); i++) {
      Measure.Alias alias = measure.aliases().get(i);
      Matcher parts = alias.pattern().matcher(heading.name());
      if (parts.matches()) {
        String suffix = Objects.requireNonNullElse(parts.group("unit"), "");
        // A reanalysis stands in only where the tower has no values of its own.
        int rank =
            100 * i
                + (heading.name().contains("_era") ? 50 : 0)
                + (heading.name().matches(USUAL_POSITION) ? 0 : 1)
                + 2
                    * (int)
                        requireNonNull(parts.group("marks"))
                            .chars()
                            .filter(letter -> letter == '_')
                            .count();
        return Optional.of(new Match(Optional.of(alias), rank, unitOfSuffix(suffix)));
      }
    }
    return heading
        .meaning()
        .filter(condition -> condition.column().equals(measure.name()))
        .map(
            condition -> {
              Matcher suffix = ENDING_IN_UNIT.matcher(heading.name());
              String unit =
                  suffix.find()
                      ? unitOfSuffix(suffix.group(1))
                      : condition == Condition.RELATIVE_HUMIDITY_PERCENT ? "%" : "";
              return new Match(
                  Optional.empty(),
                  DESCRIBED + (heading.name().matches(USUAL_POSITION) ? 0 : 1),
                  unit);
            });
  }

  /** Returns the condition that a title describes in words, which may end in a unit. */
  static Optional<Condition> meaning(String title) {
    return Meaning.of(ENDING_IN_UNIT.matcher(title.replace(' ', '_')).replaceFirst(""));
  }

  private static String unitOfSuffix(String suffix) {
    return SUFFIXES.entrySet().stream()
        .filter(each -> suffix.matches(each.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  /** Returns whether a column of rain is a gauge's running total, as at RAWS stations. */
  static boolean isRunningTotal(Heading heading) {
    return heading.name().matches("precip_accum(_set)?(_\\d+)?");
  }

  /** Returns the unit of a temperature or pressure that only its typical size shows, or "". */
  static String unitBySize(Measure measure, double median) {
    if (measure.unit().equals(Condition.TEMPERATURE_C.unit())) {
      return median > 150 ? "K" : "degC";
    }
    return !measure.equals(Measure.of(Condition.PRESSURE_PA))
        ? ""
        : median > 10_000 ? "Pa" : median > 200 ? "hPa" : median > 45 ? "kPa" : "";
  }

  /**
   * Returns whether a temperature states no unit, and has an F that is not spelled as FLUXNET or
   * REddyProc mark gap filling.
   */
  static boolean mayBeFahrenheit(Heading heading) {
    return heading.unit().isEmpty()
        && heading.name().matches(".*_f(_(avg|mean|\\d+m?))*")
        && !heading.title().matches("(TA_|ta_|Tair_f).*");
  }
}
