package org.leafsink.cli;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafsink.leaf.Emberson;
import org.leafsink.leaf.Gas;
import org.leafsink.leaf.LandUse;
import org.leafsink.leaf.Wesely;
import org.leafsink.studies.leaf.Evaluation;
import org.leafsink.weather.PlantSettings;
import picocli.CommandLine.Option;

/** The options that go with a leaf or surface scheme. */
final class SchemeOptions {
  static final List<String> NAMES = List.of("--gas", "--land-use", "--wetness", "--site");

  @Option(
      names = "--gas",
      paramLabel = "GAS",
      description = "${COMPLETION-CANDIDATES} (default: NO2).")
  private Gas gas = Gas.NO2;

  @Option(
      names = "--land-use",
      paramLabel = "USE",
      description = "agricultural, range, deciduous, coniferous or mixed.")
  private @Nullable LandUse landUse;

  @Option(names = "--wetness", paramLabel = "STATE", description = "dry (default), dew or rain.")
  private Wesely.Wetness wetness = Wesely.Wetness.DRY;

  @Option(
      names = "--site",
      paramLabel = "SITE",
      description = "Emberson's constants: blodgett (default) or umbs.")
  private PlantSettings.Plant site = PlantSettings.Plant.BLODGETT;

  Emberson plant() {
    return site.constants();
  }

  Evaluation.Setup setup(Evaluation.LeafScheme scheme) {
    return new Evaluation.Setup(scheme, gas, Optional.ofNullable(landUse), wetness, plant());
  }
}
