package org.leafsink.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class DecimalsTest {
  @Test
  void everyTextReadsAsJavaReadsIt() {
    Random random = new Random(4);
    int numbers = 0;
    for (int trial = 0; trial < 50_000; trial++) {
      String text =
          random
              .ints(1 + random.nextInt(18), 0, 23)
              .mapToObj(i -> "01234567890123456789.-.".substring(i, i + 1))
              .collect(Collectors.joining());
      double expected;
      try {
        expected = Double.parseDouble(text);
        numbers++;
      } catch (NumberFormatException e) {
        expected = Double.NaN;
      }
      assertThat((Object) Decimals.parse(text)).as(text).isEqualTo(expected);
    }
    assertThat(numbers).isBetween(10_000, 45_000);
  }
}
