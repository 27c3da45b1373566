package org.leafsink.weather;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells a quantity by the words that describe it, in a column's title or in a variable's long or
 * standard name. A description is accepted only if every word of it fits, so "soil temperature" and
 * "net solar radiation" are not.
 */
public final class Meaning {
  /** Words that leave any quantity what it is. */
  private static final String FILLERS =
      "\\d+d?|m|met(er|re)s?|at|of|the|in|level|height|set|avg|ave|average|mean|hourly|instant(aneous)?"
          + "|obs(erved)?|measured|value|air|ambient|outdoor|outside|near|screen|agl|ref(erence)?";

  private static final String OF_SUNLIGHT =
      "rad(iation)?|flux|density|down(wards?|welling)?|dwn|incoming|incident|surface|sfc|ground|or"
          + "|water|horiz(ontal)?|total|all|sky|allsky|reaching|integral|wrt|time";
  private static final String SUNLIGHT =
      "solar|sol|shortwave|sw|global|ghi|irradiance|insolation|sunlight|srad";
  private static final String PHOTONS = "ppfd|par|photons?|photosynthetic(ally)?|quantum";
  private static final String HUMIDITY = "humidity|humid|hum|rh";
  private static final String TEMPERATURE = "temp(erature)?|tmp|drybulb";
  private static final String VAPOUR = "vap(ou?r)?";
  private static final String PRESSURE = "press?(ure)?";

  private static final List<Rule> RULES =
      List.of(
          new Rule(
              Condition.DEW_POINT_C,
              List.of("dew(point)?|dwpt"),
              "point|pt|surface|" + TEMPERATURE),
          new Rule(Condition.TEMPERATURE_C, List.of(TEMPERATURE, "air|near|2"), "surface"),
          new Rule(Condition.TEMPERATURE_C, List.of(TEMPERATURE), ""),
          new Rule(Condition.SPECIFIC_HUMIDITY_KG_KG, List.of("spec(ific)?", HUMIDITY), "surface"),
          new Rule(
              Condition.MIXING_RATIO_KG_KG,
              List.of("mixing", "ratio"),
              "water|surface|" + VAPOUR + "|" + HUMIDITY),
          new Rule(Condition.RELATIVE_HUMIDITY_PERCENT, List.of(HUMIDITY), "rel(ative)?|surface"),
          new Rule(
              Condition.VPD_KPA,
              List.of("vpd|deficit"),
              "water|saturation|" + VAPOUR + "|" + PRESSURE),
          new Rule(
              Condition.VAPOUR_PRESSURE_KPA, List.of(VAPOUR, PRESSURE), "water|partial|actual"),
          new Rule(
              Condition.PRESSURE_PA,
              List.of(PRESSURE),
              "surface|sfc|station|stn|atm(ospheric)?|baro(metric)?"),
          new Rule(
              Condition.RAIN_MM,
              List.of("precip(itation)?|rain(fall)?"),
              "total|rate|flux|amount|surface|sfc|bias|corrected"),
          new Rule(Condition.PPFD_UMOL_M2_S, List.of(PHOTONS), "active|" + OF_SUNLIGHT),
          new Rule(Condition.IRRADIANCE_W_M2, List.of(SUNLIGHT), OF_SUNLIGHT));

  private static final Pattern LIKE_LIGHT =
      Pattern.compile(
          SUNLIGHT
              + "|"
              + PHOTONS
              + "|rad(iation)?|light|sun|dni|dhi|lux|pyra.*|sw(d|in|rad).*|solrad.*|irr.*|rg|rs");
  private static final Pattern LIKE_HUMIDITY =
      Pattern.compile(HUMIDITY + "|.*humid.*|relh.*|dew.*|dwp.*|vpd|wetbulb|" + VAPOUR);

  /** Words that make a quantity another one, which could never stand in for it. */
  private static final Pattern UNLIKE =
      Pattern.compile(
          "net|longwave|lw|thermal|infrared|up(wards?|welling)?|out(going)?|refl(ected)?|clear(sky)?|clrsky"
              + "|toa|top|extraterrestrial|pot(ential)?|uv|angle|zenith|azimuth|elevation|slope|albedo|soil|fuel"
              + "|flag|qc|source|uncert.*|std|sd|duration|column|cloud");

  /**
   * @param needed each must fit some word
   * @param allowed further words that may be there
   */
  private record Rule(Condition condition, List<Pattern> needed, Pattern allowed) {
    Rule(Condition condition, List<String> needed, String allowed) {
      this(
          condition,
          needed.stream().map(Pattern::compile).toList(),
          Pattern.compile(String.join("|", needed) + "|" + allowed + "|" + FILLERS));
    }

    boolean fits(List<String> words) {
      return needed.stream().allMatch(word -> words.stream().anyMatch(word.asMatchPredicate()))
          && words.stream().allMatch(allowed.asMatchPredicate());
    }
  }

  private Meaning() {}

  /** Returns the condition that a description means, if every word of it agrees. */
  public static Optional<Condition> of(String description) {
    List<String> words = words(description);
    return RULES.stream().filter(rule -> rule.fits(words)).map(Rule::condition).findFirst();
  }

  /** Returns whether a description could be one of sunlight, in any form. */
  public static boolean resemblesLight(String description) {
    return resembles(LIKE_LIGHT, description);
  }

  /** Returns whether a description could be one of the air's humidity, in any form. */
  public static boolean resemblesHumidity(String description) {
    return resembles(LIKE_HUMIDITY, description);
  }

  /** Returns whether a description has a word that rules out the weather at the ground. */
  public static boolean isUnlike(String description) {
    return words(description).stream().anyMatch(UNLIKE.asMatchPredicate());
  }

  private static boolean resembles(Pattern like, String description) {
    return words(description).stream().anyMatch(like.asMatchPredicate()) && !isUnlike(description);
  }

  private static List<String> words(String description) {
    String spaced =
        description
            .replaceAll("(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\\d)|(?<=\\d)(?=[A-Zabce-z])", " ")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{N}]+", " ")
            .replaceAll("above ?ground", " ")
            .replaceAll(
                "(solar|global|wave|net|air|rel|relative|specific)(?=rad|irr|temp|hum)", "$1 ")
            .replaceAll("(short|long) wave", "$1wave")
            .replaceAll("(dry|wet) bulb", "$1bulb");
    return Stream.of(spaced.split(" ", -1)).filter(word -> !word.isEmpty()).toList();
  }
}
