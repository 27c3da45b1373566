package org.leafsink.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class PackedValuesTest {
  /** As IEEE 754 floats, 1 is 3F800000 and −2.5 is C0200000. */
  @Test
  void eachStreamHoldsOneByteOfEveryValue() throws IOException {
    List<String> firstTwo = new ArrayList<>();
    for (String stream : PackedValues.of(new float[] {1, -2.5f})) {
      try (InputStream in =
          new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(stream)))) {
        firstTwo.add(HexFormat.of().formatHex(in.readNBytes(2)));
      }
    }
    assertThat(firstTwo).containsExactly("3fc0", "8020", "0000");
  }
}
