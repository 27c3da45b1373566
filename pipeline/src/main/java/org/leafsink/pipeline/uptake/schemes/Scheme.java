package org.leafsink.pipeline.uptake.schemes;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.settings.LandCoverSettings;
import org.leafsink.weather.Condition;

/**
 * How the uptake velocity comes about. An implementation is a record of its own settings, and has a
 * line in {@link DepositionSettings#SCHEMES}.
 */
public interface Scheme {
  /**
   * What is known of a scheme before its settings are read.
   *
   * @param name the value of {@code deposition.scheme}
   * @param usesSpecies whether LAI and the plots' species enter its maps
   * @param weather the conditions of the {@code [weather]} section that it responds to
   * @param reader reads its keys, given the run's forest classes
   */
  record Type(
      String name,
      boolean usesSpecies,
      List<Condition> weather,
      BiFunction<Keys, Set<Integer>, Scheme> reader) {
    /** Says how it compares with flux towers, with or without shading and a soil that dries. */
    public TowerFinding againstTowers(boolean shading, boolean dryingSoil) {
      return TowerFinding.of(this, shading, dryingSoil);
    }
  }

  /** Returns its type. */
  Type type();

  /** Says how it compares with flux towers, as it is set. */
  default TowerFinding againstTowers() {
    return type().againstTowers(extinction() > 0, soil().isPresent());
  }

  /** Returns the extinction of light by its leaves; zero without shading. */
  default double extinction() {
    return 0;
  }

  /** Returns its soil that dries, if it has one. */
  default Optional<DryingSoil> soil() {
    return Optional.empty();
  }

  /** Rejects settings that are wrong only if this is the chosen scheme. */
  default void check(Keys keys) {}

  /** Returns whether one of its own keys has no effect, as the others are set. */
  default boolean ignores(String key) {
    return false;
  }

  /** Returns the stages of any further layers that it needs. */
  default List<Recipe> layers(LandCoverSettings cover) {
    return List.of();
  }
}
