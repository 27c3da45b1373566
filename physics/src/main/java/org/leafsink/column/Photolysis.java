package org.leafsink.column;

import java.util.List;

/**
 * A clear-sky photolysis frequency of the Master Chemical Mechanism: J = l cos^m(z) exp(−n / cos
 * z), for a zenith angle z. Exports name these by number, and leave out their parameters.
 */
record Photolysis(int number, double l, double m, double n) {
  /** The published parameters of version 3.3.1, and number 57 of version 3.1. */
  static final List<Photolysis> ALL =
      List.of(
          new Photolysis(1, 6.073e-5, 1.743, 0.474),
          new Photolysis(2, 4.775e-4, 0.298, 0.08),
          new Photolysis(3, 1.041e-5, 0.723, 0.279),
          new Photolysis(4, 1.165e-2, 0.244, 0.267),
          new Photolysis(5, 2.485e-2, 0.168, 0.108),
          new Photolysis(6, 1.747e-1, 0.155, 0.125),
          new Photolysis(7, 2.644e-3, 0.261, 0.288),
          new Photolysis(8, 9.312e-7, 1.23, 0.307),
          new Photolysis(11, 4.642e-5, 0.762, 0.353),
          new Photolysis(12, 6.853e-5, 0.477, 0.323),
          new Photolysis(13, 7.344e-6, 1.202, 0.417),
          new Photolysis(14, 2.879e-5, 1.067, 0.358),
          new Photolysis(15, 2.792e-5, 0.805, 0.338),
          new Photolysis(16, 1.675e-5, 0.805, 0.338),
          new Photolysis(17, 7.914e-5, 0.764, 0.364),
          new Photolysis(18, 1.482e-6, 0.396, 0.298),
          new Photolysis(19, 1.482e-6, 0.396, 0.298),
          new Photolysis(20, 7.600e-4, 0.396, 0.298),
          new Photolysis(21, 7.992e-7, 1.578, 0.271),
          new Photolysis(22, 5.804e-6, 1.092, 0.377),
          new Photolysis(23, 2.4246e-6, 0.395, 0.296),
          new Photolysis(24, 2.424e-6, 0.395, 0.296),
          new Photolysis(31, 6.845e-5, 0.13, 0.201),
          new Photolysis(32, 1.032e-5, 0.13, 0.201),
          new Photolysis(33, 3.802e-5, 0.644, 0.312),
          new Photolysis(34, 1.537e-4, 0.17, 0.208),
          new Photolysis(35, 3.326e-4, 0.148, 0.215),
          new Photolysis(41, 7.649e-6, 0.682, 0.279),
          new Photolysis(51, 1.588e-6, 1.154, 0.318),
          new Photolysis(52, 1.907e-6, 1.244, 0.335),
          new Photolysis(53, 2.485e-6, 1.196, 0.328),
          new Photolysis(54, 4.095e-6, 1.111, 0.316),
          new Photolysis(55, 1.135e-5, 0.974, 0.309),
          new Photolysis(56, 4.365e-5, 1.089, 0.323),
          new Photolysis(57, 3.363e-6, 1.296, 0.322),
          new Photolysis(61, 7.537e-4, 0.499, 0.266));

  String name() {
    return "J<" + number + ">";
  }

  double perS(double cosZenith) {
    return cosZenith > 0 ? l * StrictMath.pow(cosZenith, m) * StrictMath.exp(-n / cosZenith) : 0;
  }
}
