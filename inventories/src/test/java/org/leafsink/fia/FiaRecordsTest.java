package org.leafsink.fia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.input.InputException;
import org.leafsink.plots.Inventory;
import org.leafsink.plots.Plot;

/** Synthetic tables whose records repeat, conflict or lack their counterparts. */
class FiaRecordsTest {
  private static final String PLOT_HEADER =
      "CN,INVYR,STATECD,UNITCD,COUNTYCD,PLOT,PLOT_STATUS_CD,KINDCD,LAT,LON";
  private static final String TREE_HEADER = "PLT_CN,CN,SUBP,TREE,STATUSCD,SPCD,TPA_UNADJ";
  private static final String PLOT = "10,2015,6,1,1,1,1,1,38,-120";
  private static final String TREE = "10,,,,1,801,6";

  @TempDir Path dir;

  /** Takes rows with a space between them. */
  private Path table(String name, String header, String rows) throws IOException {
    return Files.writeString(dir.resolve(name), header + "\n" + rows.replace(' ', '\n') + "\n");
  }

  private Inventory read(String plots, String trees) throws IOException {
    return FiaReader.read(
        List.of(table("p.csv", PLOT_HEADER, plots)),
        List.of(table("t.csv", TREE_HEADER, trees)),
        Weighting.STEMS,
        year -> year < 2020);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          the same CN               | 10,7,,,1,801,6     | 10,7,,,1,801,6     | 1
          the same subplot and tree | 10,,1,2,1,801,6    | 10,,1,2,1,801,6    | 1
          another subplot           | 10,,1,2,1,801,6    | 10,,2,2,1,801,6    | 0
          no subplot                | 10,,,2,1,801,6     | 10,,,2,1,801,6     | 0
          no tree number            | 10,,1,,1,801,6     | 10,,1,,1,801,6     | 0
          the CN of the plot        | 10,10,,,1,801,6    | 10,10,,,1,801,6    | 0
          a CN that was rounded     | 10,1E+14,,,1,801,6 | 10,1E+14,,,1,801,6 | 0
          """)
  void aTreeIsARepeatOnlyIfItsRecordIdentifiesIt(
      String what, String first, String second, int repeats) throws IOException {
    Inventory inventory = read(PLOT, first + " " + second);
    assertThat(inventory.leftOut().get(FiaReader.REPEATED_TREES)).as(what).isEqualTo(repeats);
    assertThat(inventory.plots().get(0).weights()).isEqualTo(Map.of(801, 6.0 * (2 - repeats)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          the later year before the CN | 11,2014,6,1,1,1,1,1,38,-120 | 10
          the greater CN in one year   | 11,2015,6,1,1,1,1,1,38,-120 | 11
          a CN is a number             | 9,2015,6,1,1,1,1,1,38,-120  | 10
          annual before periodic       | 11,2016,6,1,1,1,1,4,38,-120 | 10
          another unit                 | 11,2016,6,2,1,1,1,1,38,-120 | 10 11
          another county               | 11,2016,6,1,2,1,1,1,38,-120 | 10 11
          """)
  void theCurrentVisitDoesNotDependOnTheOrderOfRows(String rule, String other, String current)
      throws IOException {
    String trees = TREE + " 9,,,,1,801,6 11,,,,1,801,6";
    for (String plots : List.of(PLOT + " " + other, other + " " + PLOT)) {
      assertThat(read(plots, trees).plots())
          .as(rule)
          .extracting(Plot::id)
          .containsExactly(current.split(" "));
    }
  }

  @Test
  void whatIsLeftOutIsCountedUnderItsReasonAndSurvivesSaving() throws IOException {
    Inventory inventory =
        read(
            String.join(
                " ",
                PLOT,
                PLOT,
                "20,2015,6,1,1,2,1,1,38,-120",
                "30,2015,6,1,1,3,2,1,38,-120",
                "31,2015,6,1,1,5,2,1,38,-120",
                "40,2021,6,1,1,4,1,1,38,-120"),
            TREE + " 10,,,,1,202,0 40,,,,1,801,6 98,,,,1,801,6 99,,,,1,801,6");
    assertThat(Inventory.fromBytes(inventory.toBytes()).leftOut().counts())
        .isEqualTo(
            Map.of(
                "visits_repeated",
                1L,
                "visits_outside_years",
                1L,
                "forest_plots_without_tree_records",
                1L,
                "plots_without_live_trees",
                2L,
                "trees_of_other_visits",
                1L,
                "trees_of_unknown_plots",
                2L));
  }

  @Test
  void aCopyOfAFileCountsOnceButAnotherOfItsSizeIsRead() throws IOException {
    Inventory inventory =
        FiaReader.read(
            List.of(table("p.csv", PLOT_HEADER, PLOT)),
            List.of(
                table("t.csv", TREE_HEADER, TREE),
                table("copy.csv", TREE_HEADER, TREE),
                table("more.csv", TREE_HEADER, "10,,,,1,202,6")),
            Weighting.COUNT,
            year -> true);
    assertThat(inventory.plots().get(0).weights()).isEqualTo(Map.of(801, 1.0, 202, 1.0));
    assertThat(inventory.leftOut().counts()).isEqualTo(Map.of("files_repeated", 1L));
  }

  @Test
  void tablesThatCannotBeRightAreRefused() {
    assertThatThrownBy(() -> read(PLOT + " 10,2015,6,1,1,2,1,1,38,-120", TREE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("p.csv line 3", "CN 10 is a duplicate");
    assertThatThrownBy(() -> read(PLOT, "99,,,,1,801,6"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("same state and download");
    assertThatThrownBy(() -> read(PLOT, "10,,,,1,801,-6"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("t.csv line 2", "not negative");
  }
}
