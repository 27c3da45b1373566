package org.leafsink.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void digitsRoundAsExactDecimalArithmeticDoes() {
    Random random = new Random(3);
    for (int trial = 0; trial < 50_000; trial++) {
      int digits = 1 + random.nextInt(14);
      double decade = Math.pow(10, random.nextInt(40) - 25);
      double value =
          switch (trial % 4) {
            case 0 -> random.nextGaussian() * decade;
            case 1 -> (random.nextInt(2000) - 999.5) * decade;
            case 2 -> Math.nextDown(decade);
            default -> Math.nextUp(decade);
          };
      assertThat(new BigDecimal(Numbers.digits(value, digits)))
          .isEqualByComparingTo(new BigDecimal(value).round(new MathContext(digits)));
    }
  }

  @Test
  void tiesRoundAwayFromZero() {
    assertThat(Numbers.digits(0.125, 2)).isEqualTo("0.13");
    assertThat(Numbers.digits(-0.125, 2)).isEqualTo("-0.13");
    assertThat(Numbers.digits(-0.0, 2)).isEqualTo("0");
  }
}
