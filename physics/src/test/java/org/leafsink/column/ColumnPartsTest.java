package org.leafsink.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.physics.Air;

class ColumnPartsTest {
  private static final Canopy BLODGETT = new Canopy(10, 2, 3.2, 1.9, 1, 2, 0.4);
  private static final Canopy UMBS = new Canopy(20, 4, 2.5, 1, 1, 2, 0.4);
  private static final Air ROOM = new Air(298, 101_325);

  @Test
  void leafAreaAndResidenceTimeAreAsIndependentlyComputed() {
    List<Double> tops = List.of(2.0, 6.0, 10.0, 15.0);
    List<Double> taller = List.of(4.0, 12.0, 20.0);
    assertThat(
            Stream.concat(BLODGETT.slices(tops).stream(), UMBS.slices(taller).stream())
                .mapToDouble(Canopy.Slice::lai)
                .toArray())
        .containsExactly(new double[] {2.086, 2.350, 0.665, 1.145, 1.836, 0.519}, within(6e-4));
    assertThat(
            new double[] {
              new Mixing(0, 0, 2).residenceTimeS(BLODGETT, tops, 0.61),
                  new Mixing(0, 0, 2).residenceTimeS(UMBS, taller, 0.61),
              new Mixing(0, 0, 1.2).residenceTimeS(BLODGETT, tops, 0.61),
                  new Mixing(0, 0, 8).residenceTimeS(BLODGETT, tops, 0.61)
            })
        .containsExactly(new double[] {147, 209, 595, 105}, within(0.6));
  }

  @Test
  void theUnderstoryKeepsItsLeavesWhereverTheBoxesAreCut() {
    for (List<Double> tops :
        List.of(List.of(2.0, 6.0, 10.0), List.of(5.0, 10.0), List.of(0.5, 1.5, 10.0))) {
      assertThat(BLODGETT.slices(tops).stream().mapToDouble(slice -> slice.total(1, 0)).sum())
          .isCloseTo(2.086, within(6e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.1,2,85,13", "1,18,68,15", "10,38,14,48", "30,24,3,74", "100,9,0,90"})
  void theSingleBoxSharesItsLossAsIndependentlyComputed(
      double ppb, double hno3, double rono2, double deposited) {
    SingleBox.Losses at = SingleBox.PUBLISHED.at(ppb);
    assertThat(
            DoubleStream.of(at.toHno3(), at.toRono2(), at.deposited())
                .map(loss -> 100 * loss / at.total())
                .toArray())
        .containsExactly(new double[] {hno3, rono2, deposited}, within(0.6));
  }

  @Property(tries = 200, seed = "3")
  void formulasFollowTheUsualOrderOfOperations(
      @ForAll @IntRange(min = -99, max = 99) int a,
      @ForAll @IntRange(min = 1, max = 99) int b,
      @ForAll @IntRange(min = 1, max = 99) int c) {
    String text =
        "1 | NO + O3 -> NO2 | 2e4 + " + a + " - " + b + " / " + c + " * (T - 1) / 3 - -" + b;
    assertThat(new Mechanism(text, Map.of()).constant(ROOM, Compound.O3, Compound.NO))
        .isCloseTo(2e4 + a - (double) b / c * 297 / 3 + b, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 | NO + O3 -> 2 NO2 | 1;conserve nitrogen",
        "1 | NO + XY -> NO2 | 1;no compound",
        "1 | NO -> NO2 | k2;earlier constant",
        "1 | NO -> NO2 | A(1);expected \",\"",
        "1 | NO -> NO2 | 1,5e-12;operator",
        "1 | NO + NO + O3 -> 2 NO2 | 1;one or two",
        "NO -> NO2;number |"
      })
  void aWrongReactionIsNamedWithItsLine(String line, String cause) {
    assertThatThrownBy(() -> new Mechanism("# first\n" + line, Map.of()))
        .hasMessageStartingWith("line 2: ")
        .hasMessageContaining(cause);
  }

  /** With a source E below and uptake v above, the boxes settle at E/v and E/v + E/exchange. */
  @Test
  void transportSettlesAtItsClosedFormForAnyStep() {
    double[] tops = {100, 400};
    int count = Compound.CARRIED.size();
    double[] source = new double[count];
    double[] uptake = new double[count];
    source[0] = 6;
    uptake[0] = 2;
    Transport transport = new Transport(new double[count], 0, tops, Transport.Top.CLOSED);
    transport.prepare(
        List.of(
            new Box(ROOM, 0, new double[0], 3, 3, source, new double[count], new double[count]),
            new Box(ROOM, 0, new double[0], 0, 0, new double[count], uptake, new double[count])),
        tops,
        1);
    double[][] c = new double[2][count];
    IntStream.range(0, 50).forEach(step -> transport.advance(c, 1000));
    assertThat(new double[] {c[0][0], c[1][0], transport.flux(c, 0, 0)})
        .containsExactly(new double[] {5, 3, 6}, within(1e-9));
  }
}
