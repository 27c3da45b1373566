package org.leafsink.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.InflaterInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FastDeflateTest {
  @Property(seed = "9", tries = 300)
  void zlibReadsBackWhatWasWritten(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] bytes = new byte[8 * (1 + random.nextInt(random.nextBoolean() ? 4 : 20_000))];
    int longestRun = 1 << random.nextInt(12);
    boolean skewed = random.nextBoolean();
    for (int at = 0, end; at < bytes.length; at = end) {
      end = Math.min(bytes.length, at + 1 + random.nextInt(longestRun));
      // Geometric frequencies force codes longer than the format allows.
      Arrays.fill(
          bytes,
          at,
          end,
          (byte) (skewed ? Long.numberOfTrailingZeros(random.nextLong()) : random.nextInt()));
    }
    byte[] read =
        new InflaterInputStream(new ByteArrayInputStream(FastDeflate.compress(bytes)))
            .readAllBytes();
    assertThat(Arrays.mismatch(read, bytes)).isEqualTo(-1);
  }
}
