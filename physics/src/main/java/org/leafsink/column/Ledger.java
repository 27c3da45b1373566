package org.leafsink.column;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the column's accounts of NOx* and of all nitrogen, in molecules per cm² of ground. */
final class Ledger {
  private final Mechanism mechanism;
  private final Transport transport;
  private final double[][] c;
  private final int canopyTop;
  private final double[] ventilated = new double[Compound.NITROGENOUS];
  private final double[] heldS = new double[Compound.NITROGENOUS];
  private double seconds;
  private double emitted;
  private double noxAtStart;
  private final NitrogenAccount nitrogen;

  /** How far each reaction has gone in this period. */
  final double[] extents;

  /** Follows the concentrations {@code c}, by box and compound, as they change. */
  Ledger(Mechanism mechanism, Transport transport, double[][] c, int canopyBoxes) {
    this.mechanism = mechanism;
    this.transport = transport;
    this.c = c;
    canopyTop = canopyBoxes - 1;
    extents = new double[mechanism.reactions().size()];
    noxAtStart = Compound.noxStar(amounts());
    nitrogen =
        new NitrogenAccount(
            Compound.CARRIED.stream()
                .limit(Compound.NITROGENOUS)
                .mapToDouble(gas -> gas.nitrogen)
                .toArray(),
            transport,
            c);
  }

  private double[] amounts() {
    double[] amounts = new double[Compound.NITROGENOUS];
    transport.addAmounts(c, 1, amounts);
    return amounts;
  }

  void addStep(double stepS) {
    transport.addAmounts(c, stepS, heldS);
    for (int i = 0; i < ventilated.length; i++) {
      ventilated[i] += stepS * transport.flux(c, canopyTop, i);
    }
  }

  void addPeriod(double periodS, double soilPerCm2S) {
    seconds += periodS;
    emitted += periodS * soilPerCm2S;
  }

  /** Returns the budget since the last one, and starts another. */
  Budget close() {
    double nox = Compound.noxStar(amounts());
    Budget budget =
        new Budget(
            seconds,
            emitted,
            Compound.noxStar(transport.advected),
            Compound.noxStar(transport.deposited),
            made(Compound.HNO3, reaction -> true),
            made(Compound.RONO2, reaction -> true),
            nox - noxAtStart,
            Compound.noxStar(ventilated),
            made(Compound.NO2, Ledger::makesOzone),
            Compound.noxStar(heldS));
    nitrogen.close(emitted);
    noxAtStart = nox;
    seconds = 0;
    emitted = 0;
    Stream.of(extents, ventilated, heldS).forEach(sums -> Arrays.fill(sums, 0));
    return budget;
  }

  private static boolean makesOzone(Reaction reaction) {
    return reaction.reactants().contains(Compound.NO)
        && Stream.of(Compound.HO2, Compound.CH3O2, Compound.RO2)
            .anyMatch(reaction.reactants()::contains);
  }

  private double made(Compound product, Predicate<Reaction> among) {
    List<Reaction> all = mechanism.reactions();
    return IntStream.range(0, all.size())
        .filter(r -> among.test(all.get(r)))
        .mapToDouble(r -> extents[r] * all.get(r).change()[product.index()])
        .sum();
  }

  /** Returns the nitrogen that the closed budgets leave unexplained, over all that came in. */
  double nitrogenImbalance() {
    return nitrogen.imbalance(0);
  }
}
