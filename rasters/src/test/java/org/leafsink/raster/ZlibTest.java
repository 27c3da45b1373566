package org.leafsink.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;

class ZlibTest {
  private static byte[] packed(byte[] plain, int level) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DeflaterOutputStream deflating = new DeflaterOutputStream(out, new Deflater(level))) {
      deflating.write(plain);
    }
    return out.toByteArray();
  }

  private static byte[] patchy(Random random) {
    byte[] plain = new byte[random.nextInt(20_000)];
    for (int i = 1; i < plain.length; i++) {
      plain[i] = random.nextInt(4) == 0 ? (byte) random.nextInt(9) : plain[i - 1];
    }
    return plain;
  }

  @Test
  void bothWaysRestoreWhatZlibPacked() throws Exception {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      byte[] plain = patchy(random);
      byte[] in = packed(plain, trial % 10);
      byte[] usual = new byte[plain.length + trial % 3];
      byte[] byJdk = usual.clone();
      assertThat(Zlib.inflate(Arrays.copyOf(in, in.length + 5), in.length + trial % 5, usual))
          .isEqualTo(plain.length);
      assertThat(Zlib.inflateByJdk(in, in.length, byJdk)).isEqualTo(plain.length);
      assertThat(Arrays.copyOf(usual, plain.length)).isEqualTo(plain);
      assertThat(Arrays.copyOf(byJdk, plain.length)).isEqualTo(plain);
    }
  }

  @Test
  void cutLongAndAlteredStreamsAreRefused() throws Exception {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      byte[] plain = patchy(random);
      byte[] in = packed(plain, 6);
      assertThatExceptionOfType(DataFormatException.class)
          .isThrownBy(() -> Zlib.inflate(in, random.nextInt(in.length), new byte[plain.length]));
      assertThatExceptionOfType(DataFormatException.class)
          .isThrownBy(() -> Zlib.inflate(in, in.length, new byte[plain.length - 1]));
      in[in.length - 1 - random.nextInt(4)] ^= 1;
      assertThatExceptionOfType(DataFormatException.class)
          .isThrownBy(() -> Zlib.inflate(in, in.length, new byte[plain.length]));
    }
  }

  @Test
  void bothWaysGiveTheChecksumThatZlibWrites() throws IOException {
    Random random = new Random(3);
    for (int trial = 0; trial < 100; trial++) {
      byte[] plain = patchy(random);
      byte[] in = packed(plain, 1);
      int written = ByteBuffer.wrap(in).getInt(in.length - 4);
      assertThat(Zlib.adler32(plain)).isEqualTo(written);
      assertThat(Zlib.adler32ByJdk(plain)).isEqualTo(written);
    }
  }
}
