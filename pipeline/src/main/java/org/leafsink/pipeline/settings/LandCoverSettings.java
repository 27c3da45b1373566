package org.leafsink.pipeline.settings;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.leafsink.jobs.toml.Keys;

/** The {@code [land_cover]} section. */
public record LandCoverSettings(
    List<Path> files, Set<Integer> forestClasses, Mode mode, BandChoice band) {
  /** NLCD's codes of forest, which are the default. */
  public static final Set<Integer> NLCD_FOREST = Set.of(41, 42, 43);

  /** NLCD's code of the swamps and other wetlands under trees or shrubs. */
  public static final int WOODY_WETLANDS = 90;

  /** Whether a cell is forest in part, or wholly or not at all. */
  public enum Mode {
    FRACTION,
    MAJORITY
  }

  /** Returns whether the legend is taken for NLCD's, as the forest has some of its codes. */
  public boolean isNlcd() {
    return !Collections.disjoint(forestClasses, NLCD_FOREST);
  }

  /** Reads the section. */
  public static LandCoverSettings read(Keys keys) {
    List<Path> files = keys.requiredFiles("land_cover.files");
    List<Double> classes =
        keys.numbers(
            "land_cover.forest_classes",
            List.of(41.0, 42.0, 43.0),
            "a list of class codes, such as [41, 42, 43]",
            codes ->
                !codes.isEmpty()
                    && codes.stream().allMatch(code -> code % 1 == 0 && Math.abs(code) < 1 << 24));
    return new LandCoverSettings(
        files,
        new TreeSet<>(classes.stream().map(Double::intValue).toList()),
        keys.choice("land_cover.mode", Mode.FRACTION),
        BandChoice.read(keys, "land_cover.band"));
  }
}
