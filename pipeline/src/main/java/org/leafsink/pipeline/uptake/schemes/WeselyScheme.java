package org.leafsink.pipeline.uptake.schemes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.leaf.Gas;
import org.leafsink.leaf.LandUse;
import org.leafsink.leaf.Wesely;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.landcover.ForestStage;
import org.leafsink.pipeline.settings.LandCoverSettings;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.sun.ClearSky;
import org.leafsink.weather.Condition;

/**
 * Wesely's bulk velocities of the kinds of forest in a cell, weighted by their shares of it.
 *
 * @param kinds those that have some of the run's forest classes
 * @param seasons one for all months, or one for each from January on
 */
record WeselyScheme(
    List<Kind> kinds, Set<Integer> forestClasses, List<Integer> seasons, Wesely.Wetness wetness)
    implements CanopyScheme {
  static final Type TYPE =
      new Type(
          "wesely",
          false,
          List.of(
              Condition.TEMPERATURE_C,
              Condition.IRRADIANCE_W_M2,
              Condition.PPFD_UMOL_M2_S,
              Condition.AERODYNAMIC_RESISTANCE_S_M),
          WeselyScheme::read);

  private static final String SEASON = "deposition.season";

  /** No surface takes NO2 up faster than this, so openings stay below 1. */
  private static final double OPEN_M_PER_S = 0.05;

  /** One of Wesely's forests, with NLCD's name for it and its land-cover classes. */
  record Kind(LandUse use, String name, Set<Integer> classes) {}

  private static Scheme read(Keys keys, Set<Integer> forestClasses) {
    List<Kind> kinds =
        Stream.of(
                kind(keys, LandUse.DECIDUOUS, "deciduous", 41, forestClasses),
                kind(keys, LandUse.CONIFEROUS, "evergreen", 42, forestClasses),
                kind(keys, LandUse.MIXED, "mixed", 43, forestClasses))
            .filter(kind -> !kind.classes.isEmpty())
            .toList();
    return new WeselyScheme(
        kinds, forestClasses, seasons(keys), keys.choice("deposition.wetness", Wesely.Wetness.DRY));
  }

  private static List<Integer> seasons(Keys keys) {
    return keys.given(SEASON) instanceof List
        ? keys
            .numbers(
                SEASON,
                List.of(1.0),
                "a whole number from 1 to 5, or one for each of the 12 months",
                all ->
                    all.size() == 12
                        && all.stream()
                            .allMatch(season -> season % 1 == 0 && season >= 1 && season <= 5))
            .stream()
            .map(Double::intValue)
            .toList()
        : List.of(keys.whole(SEASON, 1, 1, 5));
  }

  private static Kind kind(
      Keys keys, LandUse use, String name, double nlcdCode, Set<Integer> forestClasses) {
    List<Double> codes =
        keys.numbers(
            "deposition." + name + "_classes",
            List.of(nlcdCode),
            "a list of class codes",
            all -> all.stream().allMatch(code -> code % 1 == 0));
    return new Kind(
        use,
        name,
        new TreeSet<>(
            codes.stream().map(Double::intValue).filter(forestClasses::contains).toList()));
  }

  @Override
  public Type type() {
    return TYPE;
  }

  @Override
  public void check(Keys keys) {
    for (int code : forestClasses) {
      if (kinds.stream().filter(kind -> kind.classes.contains(code)).count() != 1) {
        keys.reject(
            "deposition.scheme",
            " is wesely, which needs the type of forest class "
                + code
                + ". List it in just one of deposition.deciduous_classes, evergreen_classes and"
                + " mixed_classes.");
      }
    }
  }

  @Override
  public List<Recipe> layers(LandCoverSettings cover) {
    return kinds.stream()
        .<Recipe>map(kind -> new ForestStage.OfKind(kind.name, kind.classes, cover))
        .toList();
  }

  @Override
  public List<Condition> keysAsColumns() {
    return List.of(Condition.SEASON);
  }

  @Override
  public String describe(Set<Condition> given) {
    return "Scheme wesely ("
        + (given.contains(Condition.SEASON)
            ? "season from the table"
            : seasons.size() == 1 ? "season " + seasons.get(0) : "seasons by month")
        + ", "
        + wetness.name().toLowerCase(Locale.ROOT)
        + ") uses neither LAI nor species.";
  }

  @Override
  public List<Warning> warnings(int months, Set<Condition> given) {
    return months > 4 && seasons.size() == 1 && !given.contains(Condition.SEASON)
        ? List.of(
            Warning.Kind.DOUBTFUL.of(
                "Wesely's season is "
                    + seasons.get(0)
                    + " in all "
                    + months
                    + " months. Give "
                    + SEASON
                    + " one for each month of the year."))
        : List.of();
  }

  @Override
  public Surface surface(Ground ground) {
    return new Forests(ground.tile());
  }

  /**
   * One kind of forest. Neighbouring cells mostly share their weather, so its last opening is kept.
   */
  private final class Stand implements Response {
    private final LandUse use;
    private Moment last = new Moment(0, 0, 0);
    private double opening;

    private record Moment(int season, double celsius, double irradianceWPerM2) {}

    Stand(LandUse use) {
      this.use = use;
    }

    @Override
    public double opening(Hour hour) {
      Moment now =
          new Moment(
              hour.season() > 0 ? hour.season() : seasons.get((hour.month() - 1) % seasons.size()),
              hour.celsius(),
              hour.ppfdUmolPerM2S() / ClearSky.UMOL_PER_SOLAR_J);
      if (!now.equals(last)) {
        last = now;
        opening =
            1
                / Wesely.of(Gas.NO2, use, now.season, now.celsius, now.irradianceWPerM2, 0, wetness)
                    .surfaceSPerM()
                / OPEN_M_PER_S;
      }
      return opening;
    }
  }

  private final class Forests implements Surface {
    private final List<float[]> fractions;
    private final List<Stand> stands = kinds.stream().map(kind -> new Stand(kind.use)).toList();

    Forests(Tile tile) {
      fractions = kinds.stream().map(kind -> tile.read(Maps.fraction(kind.name))).toList();
    }

    @Override
    public boolean covers(int cell) {
      return true;
    }

    @Override
    public double openMPerS(int cell) {
      return OPEN_M_PER_S;
    }

    @Override
    public double floor(int cell) {
      return 0;
    }

    @Override
    public List<SharedPart> sharedParts(int cell) {
      List<SharedPart> parts = new ArrayList<>(fractions.size());
      double forest = 0;
      for (float[] fraction : fractions) {
        forest += fraction[cell];
      }
      for (int kind = 0; kind < fractions.size(); kind++) {
        if (fractions.get(kind)[cell] > 0) {
          parts.add(new SharedPart(kind, fractions.get(kind)[cell] / forest));
        }
      }
      return parts;
    }

    @Override
    public Response response(int key) {
      return stands.get(key);
    }
  }
}
