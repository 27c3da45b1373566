package org.leafsink.pipeline.layers.lai;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.leafsink.grid.Window;

class GreatestLaiTest {
  @Test
  void countsEveryMarkOnAsManyDatesAsItCanHold() {
    Window slice = new Window(10, 20, 6, 1);
    GreatestLai greatest = new GreatestLai(slice);
    float[] meanings = {LaiDate.FILL, LaiDate.URBAN, LaiDate.POOR_QUALITY, LaiDate.OUT_OF_RANGE, 0};
    LaiDate.Coded date = new LaiDate.Coded(new byte[] {0, 1, 2, 3, 4}, new byte[0], meanings);
    long[] tallies = new long[6];
    for (int round = 0; round < 2; round++) {
      for (int i = 0; i < 127; i++) {
        greatest.add(date, new Window(11, 20, 5, 1));
        assertThat(date.hasOutOfRange()).isTrue();
      }
      greatest.moveCounts(tallies, 0);
    }
    greatest.add(new float[] {LaiDate.FILL, 2.5f, LaiDate.URBAN, 1, 0, LaiDate.FILL});
    assertThat(tallies).containsExactly(0, 254, 254L << 16, 254L << 32, 254L << 48, 0);
    assertThat(Arrays.toString(greatest.values(new float[6])))
        .isEqualTo("[NaN, 2.5, NaN, 1.0, 0.0, 0.0]");
  }
}
