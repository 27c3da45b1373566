package org.leafsink.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PlainNumbersTest {
  @Test
  void writesWhatTheJdkWrites() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 200_000; i++) {
      double value =
          random.nextDouble(0.1, 1) * Math.pow(10, random.nextInt(-3, 9)) * (i % 2 == 0 ? 1 : -1);
      int digits = 1 + i % 12;
      double rounded = Math.rint(value * 1e6) / 1e6;
      assertThat(Numbers.exact(rounded))
          .isEqualTo(BigDecimal.valueOf(rounded).stripTrailingZeros().toPlainString());
      assertThat(Numbers.digits(value, digits))
          .isEqualTo(
              new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString());
      assertThat(Numbers.whole(value))
          .isEqualTo(String.format(Locale.ROOT, "%,d", Math.round(value)));
    }
  }
}
