package org.leafsink.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;

class GridDescriptionsTest {
  private static final String TEXT =
      """
      ! Synthetic projections
      'LATLON'
        1, 0.0D0, 0.0D0, 0.0D0, 0.0D0, 0.0D0
      'LAM'  ! of the contiguous US
        2 33.0 45.0 -97.0
        -97.0 40.0
      ' '  ! grids
      'WORLD'
      'LATLON', -180.D0, -90.D0, 2.5D0, 2.D0, 144, 90, 1
      'SMALL'
      'LAM' -24.0E3 0.0 12000.0 12000.0 3 2 1
      ' '
      """;

  @TempDir Path dir;

  private Grid read(String text, String name) throws IOException {
    Path file = Files.writeString(dir.resolve("grids.txt"), text);
    assertThat(GridDescriptions.isOne(file)).isTrue();
    return GridDescriptions.read(file, name, "--grid");
  }

  @Test
  void aGridStartsAtItsSouthWestCorner() throws IOException {
    assertThat(read(TEXT, "WORLD").centre(0, 0)).containsExactly(-178.75, -89);
    Grid small = read(TEXT, "SMALL");
    double[] corner = {2, 0};
    small.toLonLat(corner);
    assertThat(corner).containsExactly(new double[] {-97, 40}, within(1e-9));
    assertThat(small.window()).isEqualTo(new Window(0, 0, 3, 2));
    assertThat(small.affine().yPerRow()).isEqualTo(12_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          3 2 1     | 3 2 1     | ""    | lists several grids. Set --grid to one of: WORLD, SMALL.
          3 2 1     | 3 2 1     | BIG   | has no grid "BIG"
          3 2 1     | 3.5 2 1   | SMALL | line 11: NCOLS is "3.5"
          'LAM' -24 | 'LCC' -24 | SMALL | "LCC" is not listed
          3 2 1     | ""        | SMALL | is cut short
          2 33.0    | 9 33.0    | SMALL | GDTYP = 9
          """)
  void whatIsUnclearIsRefused(String right, String wrong, String name, String message) {
    assertThatThrownBy(() -> read(TEXT.replace(right, wrong), name))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
