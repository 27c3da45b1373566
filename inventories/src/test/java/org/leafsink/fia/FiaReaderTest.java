package org.leafsink.fia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.plots.Inventory;
import org.leafsink.plots.Plot;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.species.Names;
import org.leafsink.species.SpeciesLayers;
import org.leafsink.species.SpeciesRow;
import org.leafsink.species.SpeciesTable;
import org.leafsink.table.TableSource;

class FiaReaderTest {
  private static final String PLOTS =
      """
      CN,INVYR,STATECD,UNITCD,COUNTYCD,PLOT,PLOT_STATUS_CD,KINDCD,LAT,LON
      10,2005,6,1,1,1,1,1,38,-120
      11,2015,6,1,1,1,1,2,38,-120
      12,9999,6,1,1,1,1,2,38,-120
      13,2019,6,1,1,1,3,2,38,-120
      20,2005,6,1,1,2,1,1,39,-120
      21,2015,6,1,1,2,1,2,39,-120
      30,1994,6,1,1,3,1,0,40,-120
      40,1994,41,1,1,3,,0,,
      """;
  private static final String TREES =
      """
      PLT_CN,STATUSCD,SPCD,DIA,TPA_UNADJ
      10,1,801,1,1
      11,1,122,10,6
      11,1,122,2,75
      11,1,202,,6
      11,2,801,30,6
      12,1,801,1,1
      20,1,801,1,1
      21,2,801,1,1
      30,1,801,1,1
      40,1,202,1,1
      """;

  @TempDir Path dir;

  private Inventory read(Weighting weighting, IntPredicate years) throws IOException {
    return FiaReader.read(
        List.of(Files.writeString(dir.resolve("p.csv"), PLOTS)),
        List.of(Files.writeString(dir.resolve("t.csv"), TREES)),
        weighting,
        years);
  }

  @Test
  void aBurntPlotDoesNotFallBackAndPeriodicVisitsServeOnlyStatesWithoutAnnualOnes()
      throws IOException {
    Inventory inventory = read(Weighting.COUNT, year -> true);
    assertThat(inventory.plots()).extracting(Plot::id).containsExactly("11", "40");
    assertThat(inventory.leftOut().counts())
        .isEqualTo(
            Map.of(
                "visits_off_panel",
                1L,
                "visits_not_sampled",
                1L,
                "visits_superseded",
                2L,
                "visits_periodic",
                1L,
                "plots_without_live_trees",
                1L,
                "trees_not_live",
                2L,
                "trees_of_other_visits",
                4L));
    assertThat(Inventory.fromBytes(inventory.toBytes()).plots()).isEqualTo(inventory.plots());
  }

  @Test
  void deadTreesAndBlanksWeighNothing() throws IOException {
    assertThat(read(Weighting.COUNT, year -> true).plots().get(0).weights())
        .isEqualTo(Map.of(122, 2.0, 202, 1.0));
    assertThat(read(Weighting.STEMS, year -> true).plots().get(0).weights())
        .isEqualTo(Map.of(122, 81.0, 202, 6.0));
    Inventory basal = read(Weighting.BASAL_AREA, year -> true);
    assertThat(basal.plots().get(0).weights()).isEqualTo(Map.of(122, 900.0));
    assertThat(basal.leftOut().get("trees_with_blank_weight")).isEqualTo(1);
  }

  @Test
  void yearsApplyBeforeTheVisitIsChosen() throws IOException {
    assertThat(read(Weighting.COUNT, year -> year == 2005).plots())
        .extracting(Plot::id)
        .containsExactly("10", "20");
  }

  @Test
  void aPlotAtExactlyOneHalfIsNotUsed() {
    SpeciesTable table =
        new SpeciesLayers(
                List.of(
                    SpeciesRow.read(
                        TableSource.of(
                            "t", "spcd,vd_day_cm_s,vd_night_cm_s\n1,0.2,0.02\n2,0.5,0.05\n"))),
                Names.NONE,
                List.of())
            .resolve(List.of(1, 2, 3));
    assertThat(
            PlotVelocity.of(
                    new Plot("a", 38, -120, new TreeMap<>(Map.of(1, 0.1, 2, 0.2, 3, 0.3))),
                    table,
                    0.5)
                .isUsed())
        .isFalse();
    PlotVelocity used =
        PlotVelocity.of(
            new Plot("b", 38, -120, new TreeMap<>(Map.of(1, 1.0, 2, 2.0, 3, 2.0))), table, 0.5);
    assertThat(used.isUsed()).isTrue();
    assertThat(used.vdDayCmPerS()).isCloseTo(0.4, within(1e-15));
  }
}
