package org.leafsink.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.InflaterInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FastDeflateTest {
  @Property(seed = "9", tries = 300)
  void zlibReadsBackWhatWasWritten(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] bytes = new byte[8 * (1 + random.nextInt(random.nextBoolean() ? 4 : 60_000))];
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

  @Test
  void bytesThatOnlyAnUnsampledPartHoldsAreKept() throws IOException {
    Random random = new Random(3);
    for (int piece = 0; piece < 14; piece++) {
      byte[] bytes = new byte[1 << 20];
      byte[] noise = new byte[4096];
      random.nextBytes(noise);
      for (int at = 4096 * piece; at < bytes.length; at += 14 * 4096) {
        System.arraycopy(noise, 0, bytes, at, noise.length);
      }
      byte[] read =
          new InflaterInputStream(new ByteArrayInputStream(FastDeflate.compress(bytes)))
              .readAllBytes();
      assertThat(Arrays.mismatch(read, bytes)).isEqualTo(-1);
    }
  }
}
