package org.leafsink.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Property(seed = "2", tries = 500)
  void decimalsAreReadAsJavaReadsThem(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        (random.nextBoolean() ? "-" : "")
            + random.nextInt(1 << random.nextInt(20))
            + "."
            + random.nextLong(1L << random.nextInt(60))
            + (random.nextInt(4) == 0 ? "e-" + random.nextInt(30) : "");
    assertThat(Json.parse("[" + text + "]", "test").get(0).number())
        .isEqualTo(Double.parseDouble(text));
  }

  @Test
  void whatIsNoFiniteNumberKeepsItsMeaning() {
    assertThat(Json.parse("[NaN, -Infinity]", "test").items().stream().map(Json::text))
        .containsExactly("NaN", "-Infinity");
  }
}
