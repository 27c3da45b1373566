package org.leafsink.studies.column;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafsink.column.Canopy;
import org.leafsink.column.ChemistryException;
import org.leafsink.column.Mechanism;
import org.leafsink.input.InputException;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.sun.Shade;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;

/** Reads the keys that site files of both modes have. */
final class SiteKeys {
  private static final double THINNEST_BOX_M = 0.05;

  private SiteKeys() {}

  static Canopy canopy(Keys keys) {
    Canopy canopy =
        new Canopy(
            keys.required("canopy.height_m", 0.2, 150),
            keys.required("canopy.understory_height_m", 0.05, 150),
            keys.required("canopy.lai", 0, 15),
            keys.required("canopy.understory_lai", 0, 15),
            keys.number("canopy.leaf_width_cm", 1, 0.01, 100),
            keys.number("canopy.understory_leaf_width_cm", 2, 0.01, 100),
            keys.number("canopy.extinction", Shade.USUAL_EXTINCTION, 0, 2));
    keys.requireBelow(
        "canopy.understory_height_m",
        canopy.understoryHeightM(),
        "canopy.height_m",
        canopy.heightM());
    return canopy;
  }

  /** Reads the boxes' tops, which must be given; none if they are wrong. */
  static List<Double> tops(Keys keys, int mostBoxes) {
    keys.require("layers.tops_m", expectedTops(mostBoxes));
    return tops(keys, "layers.tops_m", List.of(), mostBoxes);
  }

  static List<Double> tops(Keys keys, String key, List<Double> otherwise, int mostBoxes) {
    return keys.numbers(
        key, otherwise, expectedTops(mostBoxes), tops -> tops.size() <= mostBoxes && rises(tops));
  }

  private static String expectedTops(int mostBoxes) {
    return "3 to " + mostBoxes + " rising heights, at least 0.05 m apart and up to 4000 m";
  }

  private static boolean rises(List<Double> tops) {
    return tops.size() >= 3
        && tops.get(tops.size() - 1) <= 4000
        && IntStream.range(0, tops.size())
            .allMatch(k -> tops.get(k) - (k == 0 ? 0 : tops.get(k - 1)) > THINNEST_BOX_M - 1e-9);
  }

  /** Returns how many boxes lie in the canopy; zero if the tops do not fit it. */
  static int canopyBoxes(Keys keys, List<Double> tops, double canopyM) {
    if (tops.isEmpty() || Double.isNaN(canopyM)) {
      return 0;
    }
    int inCanopy = tops.indexOf(canopyM) + 1;
    if (inCanopy > 0 && inCanopy < tops.size() - 1) {
      return inCanopy;
    }
    keys.reject(
        "layers.tops_m",
        " must include canopy.height_m ("
            + Numbers.exact(canopyM)
            + "), and at least two tops above it. Change one of them.");
    return 0;
  }

  /** Reads the numbers that the built-in reactions leave open. */
  static Map<String, Double> reactionParameters(Keys keys) {
    return Map.of(
        "k_OH",
        keys.required("chemistry.k_oh_cm3_s", 0, 1e-9),
        "k_NO3",
        keys.required("chemistry.k_no3_cm3_s", 0, 1e-10),
        "alpha",
        keys.number("chemistry.alpha", 0.075, 0, 0.9),
        "beta",
        keys.number("chemistry.beta", 0.3, 0, 1));
  }

  /** Reads the built-in reactions, or the user's copy of them. */
  static Mechanism reactions(Optional<Path> copy, Map<String, Double> parameters) {
    return new Mechanism(
        copy.map(path -> Text.read(path, 1))
            .orElseGet(() -> Text.resource(SiteKeys.class, "chemistry/canopy.txt")),
        parameters);
  }

  /** Says which of the typed keys had no effect, if any had none. */
  static Optional<String> withoutEffect(List<String> ignored) {
    return Optional.of(
            "Without effect, as the other settings stand: " + String.join(", ", ignored) + ".")
        .filter(unused -> !ignored.isEmpty());
  }

  static InputException named(Path file, ChemistryException e) {
    String message = String.valueOf(e.getMessage()).replaceAll("\\p{Cc}", "?");
    return new InputException(file + (e.namesLine() ? " " : ": ") + message);
  }
}
