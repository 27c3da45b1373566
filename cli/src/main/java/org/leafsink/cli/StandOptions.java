package org.leafsink.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.leaf.Emberson;
import org.leafsink.leaf.SoilBucket;
import org.leafsink.species.BuiltInSpecies;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesRow;
import org.leafsink.studies.tower.Stand;
import org.leafsink.sun.Shade;
import org.leafsink.text.Numbers;
import picocli.CommandLine.Option;

/** The options that describe the forest around a tower. */
final class StandOptions {
  private static final String DAY = "--vd-day-cm-s";
  private static final String NIGHT = "--vd-night-cm-s";
  private static final String SPECIES = "--species";
  private static final String EXTINCTION = "--extinction";
  private static final String SOIL = "--soil-capacity-mm";

  static final List<String> NAMES = List.of(DAY, NIGHT, SPECIES, EXTINCTION, SOIL);

  /** The generic value of the built-in species table. */
  private static final double USUAL_NIGHT_CM_PER_S = 0.02;

  @Option(names = DAY, paramLabel = "N", description = "The leaves' velocity by day.")
  private @Nullable Double dayCmPerS;

  @Option(
      names = NIGHT,
      paramLabel = "N",
      description = "Their velocity at night (default: the species', or 0.02).")
  private @Nullable Double nightCmPerS;

  @Option(
      names = SPECIES,
      paramLabel = "NAME",
      description = "A built-in species' name or FIA code, in place of " + DAY + ".")
  private @Nullable String species;

  @Option(
      names = EXTINCTION,
      paramLabel = "K",
      description = "Of light by leaves, for shading (default: 0.4).")
  private double extinction = Shade.USUAL_EXTINCTION;

  @Option(names = SOIL, paramLabel = "MM", description = "Add a soil that holds this, and dries.")
  private @Nullable Double soilCapacityMm;

  Stand stand(Emberson plant) {
    if ((species == null) == (dayCmPerS == null)) {
      throw new InputException(
          "--from-water needs the leaves' velocity. Give either "
              + DAY
              + " or "
              + SPECIES
              + ", as in "
              + SPECIES
              + " \"ponderosa pine\".");
    }
    Optional<SpeciesRow> row = Optional.ofNullable(species).map(StandOptions::builtIn);
    double day =
        dayCmPerS != null ? dayCmPerS : row.flatMap(SpeciesRow::day).orElseThrow().cmPerS();
    double night =
        nightCmPerS != null
            ? nightCmPerS
            : row.flatMap(SpeciesRow::night)
                .map(Species.Velocity::cmPerS)
                .orElse(USUAL_NIGHT_CM_PER_S);
    return new Stand(
        within(DAY, day, 0.001, 10),
        within(NIGHT, night, 0, 10),
        plant,
        within(EXTINCTION, extinction, 0.01, 2),
        Optional.ofNullable(soilCapacityMm).map(mm -> new SoilBucket(within(SOIL, mm, 1, 5000))));
  }

  private static SpeciesRow builtIn(String name) {
    List<SpeciesRow> rows = BuiltInSpecies.named();
    String spaced = name.replace('_', ' ').strip();
    return rows.stream()
        .filter(
            row ->
                Stream.of(row.commonName(), row.scientificName(), String.valueOf(row.spcd()))
                    .anyMatch(spaced::equalsIgnoreCase))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    SPECIES
                        + " "
                        + Faults.quote(name)
                        + " has no built-in velocity. Give "
                        + DAY
                        + ", or one of "
                        + rows.stream()
                            .map(SpeciesRow::commonName)
                            .collect(Collectors.joining(", "))
                        + "."));
  }

  private static double within(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          option
              + " is out of range. Give a number from "
              + Numbers.exact(least)
              + " to "
              + Numbers.exact(most)
              + ".");
    }
    return value;
  }
}
