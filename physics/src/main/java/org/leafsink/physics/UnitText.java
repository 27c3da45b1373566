package org.leafsink.physics;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.physics.Unit.Base;

/** The grammar of units: numbers and prefixed symbols, each with a power, over more of them. */
final class UnitText {
  private static final Pattern NUMBER =
      Pattern.compile(
          "[x×]?\\s*(?:(\\d+\\.?\\d*)\\s*[x×*]\\s*)?10\\^?([+-]\\d{1,2}|(?<=\\^)\\d{1,2})|[x×]?\\s*(\\d+\\.?\\d*(?:[eE][+-]?\\d{1,2})?)");
  private static final Pattern TERM =
      Pattern.compile("([A-Za-z%#]+)\\.?(?:\\^?([+-]?\\d)(?!\\d))?");

  /** Words that say of which gas or air a quantity is, and change nothing. */
  private static final Pattern REMARK =
      Pattern.compile(
          "(?i)\\(?(?:[ _]?of[ _])?(?:NO_?2|CO_?2|H_?2O|O_?3)(?![\\d^])\\)?|(?<![a-z])(?:of"
              + " )?(?:dry[ _]?air|dry|air|agl|photons?|quanta)(?![a-z])|(?<=mol)photons?");

  private static final Pattern NITROGEN = Pattern.compile("(?<=g)[ _-]?\\(?N\\)?(?![A-Za-z])");

  /** Each prefix, by its symbol and its name, with its power of ten. */
  private static final Map<String, Integer> PREFIXES =
      Map.ofEntries(
          Map.entry("", 0),
          Map.entry("E|exa", 18),
          Map.entry("P|peta", 15),
          Map.entry("T|tera", 12),
          Map.entry("G|giga", 9),
          Map.entry("M|mega", 6),
          Map.entry("k|K|kilo", 3),
          Map.entry("h|hecto", 2),
          Map.entry("d|deci", -1),
          Map.entry("c|centi", -2),
          Map.entry("m|milli", -3),
          Map.entry("u|micro", -6),
          Map.entry("n|nano", -9),
          Map.entry("p|pico", -12));

  private static final Map<Base, Integer> PRESSURE =
      Map.of(Base.KILOGRAM, 1, Base.METRE, -1, Base.SECOND, -2);

  /** A Dobson unit is a layer of the pure gas, 10 µm thick at 0 °C and one atmosphere. */
  private static final double DOBSON_MOL_PER_M2 =
      1e-5 * new Air(Air.FREEZING_K, Air.ATMOSPHERE_PA).molPerM3();

  /** A langley is one thermochemical calorie on a square centimetre. */
  private static final double LANGLEY_J_PER_M2 = 41_840;

  private static final List<Symbol> SYMBOLS =
      List.of(
          new Symbol("m|met(er|re)s?", true, 1, Map.of(Base.METRE, 1)),
          new Symbol("g|gram(me)?s?", true, 1e-3, Map.of(Base.KILOGRAM, 1)),
          new Symbol("mol(es?)?", true, 1, Map.of(Base.MOLE, 1)),
          new Symbol(
              "molec(ule)?s?|mlc|#", true, 1 / Constants.AVOGADRO_PER_MOL, Map.of(Base.MOLE, 1)),
          new Symbol("[Pp]a|pascals?", true, 1, PRESSURE),
          new Symbol("[Bb]ars?", true, 1e5, PRESSURE),
          new Symbol("W|watts?", true, 1, Map.of(Base.KILOGRAM, 1, Base.METRE, 2, Base.SECOND, -3)),
          new Symbol(
              "J|joules?", true, 1, Map.of(Base.KILOGRAM, 1, Base.METRE, 2, Base.SECOND, -2)),
          new Symbol("w", false, 1, Map.of(Base.KILOGRAM, 1, Base.METRE, 2, Base.SECOND, -3)),
          new Symbol("mb", false, 100, PRESSURE),
          new Symbol("Wh|wh", true, 3600, Map.of(Base.KILOGRAM, 1, Base.METRE, 2, Base.SECOND, -2)),
          new Symbol(
              "ly|langleys?", false, LANGLEY_J_PER_M2, Map.of(Base.KILOGRAM, 1, Base.SECOND, -2)),
          new Symbol("in|inch(es)?", false, 0.0254, Map.of(Base.METRE, 1)),
          new Symbol("ft|feet|foot", false, 0.3048, Map.of(Base.METRE, 1)),
          new Symbol("s|sec(ond)?s?", false, 1, Map.of(Base.SECOND, 1)),
          new Symbol("min(ute)?s?", false, 60, Map.of(Base.SECOND, 1)),
          new Symbol("h|hrs?|hours?", false, 3600, Map.of(Base.SECOND, 1)),
          new Symbol("d|days?", false, 86_400, Map.of(Base.SECOND, 1)),
          new Symbol("du|dobson", false, DOBSON_MOL_PER_M2, Map.of(Base.MOLE, 1, Base.METRE, -2)),
          new Symbol("%|percent", false, 0.01, Map.of()));

  private static final Pattern PARTS = Pattern.compile("(?i)pp([vmbt])(?:(?<!ppv)([vm]))?");

  private record Symbol(
      Pattern spellings, boolean takesPrefix, double factor, Map<Base, Integer> powers) {
    Symbol(String spellings, boolean takesPrefix, double factor, Map<Base, Integer> powers) {
      this(Pattern.compile(spellings), takesPrefix, factor, powers);
    }
  }

  private final Map<Base, Integer> powers = new EnumMap<>(Base.class);
  private final Set<Base> seen = EnumSet.noneOf(Base.class);
  private Unit.Ratio ratio = Unit.Ratio.UNSTATED;
  private double factor = 1;

  /** Powers of ten are kept apart, so that they cancel exactly. */
  private int decades;

  private UnitText() {}

  static Optional<Unit> parse(String given) {
    if (given.length() > 80) {
      return Optional.empty();
    }
    String text =
        Normalizer.normalize(
                given.replaceAll("[⁻⁺]?[⁰¹²³⁴-⁹]+", "^$0").replace('º', '°'), Normalizer.Form.NFKC)
            .replace('μ', 'u')
            .replace('−', '-')
            .replace("**", "^")
            .replaceAll("\\^\\(([+-]?\\d+)\\)", "^$1")
            .replaceAll("[\\[\\]{}$]", "")
            .strip();
    return temperature(text).or(() -> new UnitText().product(text));
  }

  private static Optional<Unit> temperature(String text) {
    String scale = text.toLowerCase(Locale.ROOT).replaceFirst("^(°|deg(rees?)?)[ _.]?", "");
    Map<Base, Integer> kelvin = Map.of(Base.KELVIN, 1);
    return Optional.ofNullable(
        switch (scale) {
          case "k", "kelvin", "kelvins" -> new Unit(1, 0, kelvin, Unit.Ratio.UNSTATED, false);
          case "c", "celsius" -> new Unit(1, Air.FREEZING_K, kelvin, Unit.Ratio.UNSTATED, false);
          case "f", "fahrenheit" ->
              new Unit(5 / 9.0, Air.FREEZING_K - 32 * 5 / 9.0, kelvin, Unit.Ratio.UNSTATED, false);
          default -> null;
        });
  }

  /** All that follows a slash is below the line: "umol/m2 s" is per second, as people mean it. */
  private Optional<Unit> product(String whole) {
    String plain = REMARK.matcher(whole).replaceAll(" ");
    String text =
        NITROGEN
            .matcher(plain)
            .replaceAll(" ")
            .replaceAll("(?i)parts[ _-]?per[ _-]?([mbt])r?illion", "pp$1")
            .replaceAll("(?i)(pp[mbt]) by volume", "$1v")
            .replaceAll("(?i)^v/v$|^m\\^?3 ?(/m\\^?3|m\\^?-3)$", "ppv")
            .replaceAll("(?i)[ _]per[ _]", "/")
            .replaceAll("(?i)\\bsq(?:uare[ _]|[ _.]+)(\\w+)", "$1^2")
            .replaceAll("(?i)cubic[ _](\\w+)", "$1^3");
    boolean below = false;
    boolean any = false;
    for (int at = 0; at < text.length(); ) {
      Matcher number = NUMBER.matcher(text).region(at, text.length());
      Matcher term = TERM.matcher(text).region(at, text.length());
      if (" .*·⋅_()/".indexOf(text.charAt(at)) >= 0) {
        below |= text.charAt(at++) == '/';
        // A power of a whole bracket is rare, and must not be read as a factor.
        if (text.substring(at - 1).matches("\\)\\^?[+-]?\\d.*")) {
          return Optional.empty();
        }
        continue;
      } else if (!below
          && (at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1)))
          && number.lookingAt()) {
        factor *=
            Double.parseDouble(
                Stream.of(number.group(1), number.group(3), "1")
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow());
        decades += number.group(2) == null ? 0 : Integer.parseInt(number.group(2));
        at = number.end();
      } else if (term.lookingAt()
          && multiply(
              term.group(1), term.group(2) == null ? 1 : Integer.parseInt(term.group(2)), below)) {
        at = term.end();
      } else {
        return Optional.empty();
      }
      any = true;
    }
    powers.values().removeIf(power -> power == 0);
    if (powers.isEmpty() && ratio == Unit.Ratio.UNSTATED) {
      ratio =
          seen.contains(Base.MOLE)
              ? Unit.Ratio.AMOUNT
              : seen.contains(Base.KILOGRAM) ? Unit.Ratio.MASS : ratio;
    }
    double all =
        BigDecimal.valueOf(Double.isFinite(factor) ? factor : 0)
            .scaleByPowerOfTen(decades)
            .doubleValue();
    return any && all > 0 && Double.isFinite(all)
        ? Optional.of(
            new Unit(
                all,
                0,
                Map.copyOf(powers),
                powers.isEmpty() ? ratio : Unit.Ratio.UNSTATED,
                NITROGEN.matcher(plain).find()))
        : Optional.empty();
  }

  /** Multiplies by a word, and returns whether it is known. */
  private boolean multiply(String word, int written, boolean below) {
    int power = below ? -Math.abs(written) : written;
    Matcher parts = PARTS.matcher(word.toLowerCase(Locale.ROOT));
    if (parts.matches()) {
      decades -= power * List.of(0, 6, 9, 12).get("vmbt".indexOf(parts.group(1)));
      ratio = "m".equals(parts.group(2)) ? Unit.Ratio.MASS : Unit.Ratio.AMOUNT;
      return true;
    }
    if (symbol(word, power)) {
      return true;
    }
    // Loggers write symbols together, as in "Wm-2", "ms-1" and "umolm-2s-1".
    String last = word.substring(word.length() - 1);
    return last.matches("[ms]")
        && power != 1
        && symbol(word.substring(0, word.length() - 1), below ? -1 : 1)
        && symbol(last, power);
  }

  /** The case of a prefix counts; only a word with no other reading is tried in lower case. */
  private boolean symbol(String word, int power) {
    for (String spelling : List.of(word, word.toLowerCase(Locale.ROOT))) {
      for (Symbol symbol : SYMBOLS) {
        for (int cut = 0; cut <= (symbol.takesPrefix ? Math.min(5, spelling.length()) : 0); cut++) {
          OptionalInt prefix =
              symbol.spellings.matcher(spelling.substring(cut)).matches()
                  ? prefix(spelling.substring(0, cut))
                  : OptionalInt.empty();
          // "MPA" and "MG" could be milli or mega.
          if (prefix.isPresent()
              && !(prefix.getAsInt() == -3 && word.startsWith("M") && cut == 1)) {
            decades += power * prefix.getAsInt();
            factor *= Math.pow(symbol.factor, power);
            symbol.powers.forEach(
                (base, basePower) -> powers.merge(base, basePower * power, Integer::sum));
            seen.addAll(symbol.powers.keySet());
            return true;
          }
        }
      }
    }
    return false;
  }

  private static OptionalInt prefix(String text) {
    return PREFIXES.entrySet().stream()
        .filter(each -> text.matches(each.getKey()))
        .mapToInt(Map.Entry::getValue)
        .findFirst();
  }
}
