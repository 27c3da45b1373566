package org.leafsink.column;

/** Counts all nitrogen that enters and leaves the column, in atoms per cm² of ground. */
final class NitrogenAccount {
  private final double[] atoms;
  private final Transport transport;
  private final double[][] c;
  private double in;
  private double out;

  /** Follows concentrations, by box and species, of which the first hold some atoms each. */
  NitrogenAccount(double[] atoms, Transport transport, double[][] c) {
    this.atoms = atoms;
    this.transport = transport;
    this.c = c;
    in = held();
  }

  /** Returns the nitrogen among some amounts by species. */
  double of(double[] amounts) {
    double sum = 0;
    for (int i = 0; i < atoms.length; i++) {
      sum += atoms[i] * amounts[i];
    }
    return sum;
  }

  private double held() {
    double[] amounts = new double[atoms.length];
    transport.addAmounts(c, 1, amounts);
    return of(amounts);
  }

  /** Enters what was emitted and what transport has counted, and clears the latter. */
  void close(double emitted) {
    double blownIn = of(transport.advected) - of(transport.escaped);
    in += emitted + Math.max(0, blownIn);
    out += of(transport.deposited) + Math.max(0, -blownIn);
    transport.clear();
  }

  /** Returns what is unexplained, over all that came in, given what the reactions have dropped. */
  double imbalance(double dropped) {
    return in == 0 ? 0 : (held() + out + dropped - in) / in;
  }
}
