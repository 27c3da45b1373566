package org.leafsink.plots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.input.InputException;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesTable;
import org.leafsink.table.TableSource;

/** Synthetic plots, small enough to check by hand. */
class PlotRulesTest {
  private static final SpeciesTable TABLE =
      new SpeciesTable(
          Map.of(1, species(1, 0.2, 0.01), 2, species(2, 0.6, 0.05), 3, species(3, 9, 9)));

  private static Species species(int spcd, double dayCmPerS, double nightCmPerS) {
    return new Species(
        spcd,
        "",
        new Species.Velocity(dayCmPerS, 0, "stated", "synthetic"),
        new Species.Velocity(nightCmPerS, 0, "stated", "synthetic"));
  }

  /** Takes rows with a space between them. */
  private static Inventory read(String rows) {
    return PlotTable.read(
        TableSource.of("plots.csv", "plot,lat,lon,spcd,count\n" + rows.replace(' ', '\n') + "\n"));
  }

  private static PlotVelocity rate(String rows) {
    return PlotVelocity.of(read(rows).plots().get(0), TABLE, 0.5);
  }

  @Test
  void aPlotsVelocityIsTheMeanOverItsCoveredTrees() {
    PlotVelocity plot = rate("a,38,-120,1,6 a,38,-120,2,2 a,38,-120,3,0 a,38,-120,9,2");
    assertThat(plot.coveredShare()).isEqualTo(0.8);
    assertThat(plot.vdDayCmPerS()).isCloseTo(0.3, within(1e-15));
    assertThat(plot.vdNightCmPerS()).isCloseTo(0.02, within(1e-15));
    assertThat(plot.shares(TABLE)).isEqualTo(Map.of(1, 0.75, 2, 0.25));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,38,-120,1,501 a,38,-120,9,500 | USED
          a,38,-120,1,500 a,38,-120,9,500 | COVERED_SHARE_TOO_LOW
          a,38,-120,1,0                   | NO_WEIGHT
          a,,-120,1,1                     | NO_POSITION
          a,38,,1,1                       | NO_POSITION
          """)
  void aPlotNeedsAPositionAndMoreThanHalfOfItsTreesCovered(String rows, PlotVelocity.Use use) {
    assertThat(rate(rows).use()).isEqualTo(use);
  }

  @Test
  void rowsOfOneSpeciesAddUpAndBlanksAreCounted() {
    Inventory inventory = read("b,38,-120,2,1 a,39,-121,1,2 b,38,-120,2,5 b,38,-120,1,");
    assertThat(inventory.plots()).extracting(Plot::id).containsExactly("a", "b");
    assertThat(inventory.shares()).containsExactly(entry(2, 0.75), entry(1, 0.25));
    assertThat(inventory.leftOut().counts()).isEqualTo(Map.of("rows_with_blank_weight", 1L));
  }

  @ParameterizedTest
  @CsvSource({"38,240,-120", "90,10,10", "-90,-180,-180", "0,180,180", "0,360,0"})
  void aLongitudePast180IsWest(double lat, double lon, double meant) {
    Plot plot = read("a," + lat + "," + lon + ",1,1").plots().get(0);
    assertThat(new double[] {plot.lat(), plot.lon()}).containsExactly(lat, meant);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,-120,38,1,1               | look swapped
          a,180,90,1,1                | look swapped
          a,91,-120,1,1               | from -90 to 90
          a,181,38,1,1                | from -90 to 90
          a,38,-181,1,1               | from -180 to 360
          a,38,361,1,1                | from -180 to 360
          a,38,-120,1,-1              | not negative
          a,38,-120,1,1 a,39,-120,2,1 | another position
          a,38,-120,1,1 a,38,-121,2,1 | another position
          """)
  void anImpossibleRowIsRefusedWithItsLine(String rows, String cause) {
    assertThatThrownBy(() -> read(rows))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("plots.csv line", cause);
  }

  @Test
  void speciesAreRankedByThePlotsThatTheyAdmitAndThenByWeight() {
    // Species 5 admits b and c. Species 6 and 7 admit one plot each, and 8 one without a position.
    Inventory inventory =
        read(
            "a,38,-120,1,4 b,38,-120,5,2 c,38,-120,1,2 c,38,-120,5,1 c,38,-120,4,2 d,38,-120,6,10"
                + " e,38,-120,7,20 f,,,8,99");
    assertThat(Priorities.of(inventory, Set.of(1), 0.5, 9))
        .containsExactly(
            new Priorities.Next(5, 3), new Priorities.Next(7, 4), new Priorities.Next(6, 5));
    assertThat(Priorities.of(inventory, Set.of(1), 0.5, 1)).hasSize(1);
  }
}
