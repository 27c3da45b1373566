package org.leafsink.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.physics.Air;

/** The mechanisms here are synthetic. */
class FacsimileTest {
  private static final Air ROOM = new Air(298, 101_325);
  private static final String START =
      "* A comment; with a semicolon ;\nVARIABLE NO NO2 O3\n X XO2 XNO3 Y ;\nRO2 = XO2 ;\n";

  private static double[] constants(String text) {
    return ReactionNetwork.ofFacsimile(text).constants().at(ROOM, 4e17, 0.5, 0.8);
  }

  @Test
  void spacesInAPhotolysisRateMeanNothing() {
    assertThat(constants(START + "% J <4> : NO2 = NO ;\n% J< 4 >*2 : NO2 = NO ;"))
        .containsExactly(constants(START + "% J<4> : NO2 = NO ;\n% J<4>*2 : NO2 = NO ;"));
  }

  @Test
  void ratesFollowFacsimilesNotation() {
    double m = ROOM.moleculesPerCm3();
    assertThat(
            constants(
                START
                    + """
                    K = 2 ; K = K*3.0D-2 ;
                    % K*(TEMP/300)@-2.6*O2 : X = ;
                    % 10@(LOG10(0.3)/(1+(LOG10(4))**2)) % 5+SIGN(1-2)*ABS(-3)@1 : NO + O3 = NO2 ;
                    % 9 + -2@2 * exp(0) : X + H2O = Y ;
                    % J<4>*RO2 :
                      XO2 = Y ;
                    """))
        .satisfies(
            got -> {
              double[] expected = {
                0.06 * Math.pow(298 / 300.0, -2.6) * 0.2095 * m,
                Math.pow(0.3, 1 / (1 + Math.pow(Math.log10(4), 2))),
                2,
                5 * 4e17,
                0.8 * 1.165e-2 * Math.pow(0.5, 0.244) * Math.exp(-0.267 / 0.5)
              };
              assertThat(got).hasSameSizeAs(expected);
              for (int r = 0; r < expected.length; r++) {
                assertThat(got[r]).isCloseTo(expected[r], withinPercentage(1e-10));
              }
            });
  }

  @Test
  void commentsAndLineEndsChangeNothing() {
    String reactions = "% 1 : X = Y ;\n% 2 : Y = X ;\n";
    for (String text :
        List.of(
            START.replace("\n", "\r\n") + reactions.replace("\n", "\r"),
            START + "* no semicolon\n" + reactions,
            "* a list of\n C5H8 MBO ;\n" + START + reactions,
            START + "% 1 : X = Y ; * why\n\t%2:y=x;")) {
      assertThat(constants(text)).as(text).containsExactly(1, 2);
    }
  }

  @Test
  void nitrogenIsInferredEvenWhereAReactionDropsIt() {
    ReactionNetwork network =
        ReactionNetwork.ofFacsimile(
            START
                + "% 1 : XNO3 = Y ;\n"
                + "% 1 : XO2 + NO = XNO3 ;\n"
                + "% 1 : XO2 + NO = Y + NO2 ;\n"
                + "% 1 : X + O3 = XO2 ;");
    assertThat(network.nitrogenAtoms()).containsExactly(1, 1, 0, 0, 0, 1, 0);
    assertThat(network.unbalancedLines()).containsExactly(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "% KMT99 : X = Y ;|\"KMT99\"",
        "% J<99> : X = Y ;|\"J<99>\"",
        "% 1 : X = Z ;|\"Z\" is not in the VARIABLE",
        "% 1 : X = Y|no closing semicolon",
        "% 1 X = Y ;|one colon",
        "% 1,5 : X = Y ;|operator",
        "% -1 : X = Y ;|comes to -1",
        "% 1/0 : X = Y ;|comes to Infinity",
        "% RO2@0.5 : X = Y ;|not proportional",
        "% 1 : X + X + Y = ;|at most two",
        "K = 2*RO2 ;|may not depend",
        "* mine ; % 1 : X = Y ;|follows a comment",
        "% System.exit(1) : X = Y ;|\"SYSTEM\"",
        "{1} X = Y : 2 ;|expected a comment"
      })
  void aFaultIsNamedWithItsLine(String line, String cause) {
    assertThatThrownBy(() -> constants(START + line + "\n% 1 : X = Y ;"))
        .isInstanceOf(ChemistryException.class)
        .hasMessageStartingWith("line 5: ")
        .hasMessageContaining(cause);
  }

  @Test
  void damageNeverEscapesAsAnotherFault() {
    String text =
        START + "K = 2.7D-12*EXP(360/TEMP) ;\n% K*RO2 : XO2 = Y ;\n% J<4> % K : NO2 = NO + O3 ;\n";
    Random random = new Random(5);
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      StringBuilder damaged = new StringBuilder(text);
      damaged.setCharAt(
          random.nextInt(text.length()), "%;:=+*@()<>.D1 \nX".charAt(random.nextInt(17)));
      try {
        assertThat(Arrays.stream(constants(damaged.toString())))
            .allMatch(constant -> constant >= 0);
      } catch (ChemistryException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(1500);
  }
}
