package org.leafsink.physics;

/**
 * A retrieval's modelled NO2 profile, which turns its column into a surface mixing ratio (Lamsal et
 * al. 2008). Between two levels the mixing ratio follows a power of pressure.
 */
public final class AprioriProfile {
  private static final double MOLECULES_PER_CM2_PER_PPB_HPA = 2.1204e13;

  /** A level this close to the surface pressure is the surface level, stored with rounding. */
  private static final double SAME_LEVEL_HPA = 0.01;

  private final double[] pressureHpa;
  private final double[] ppb;
  private final int levels;

  /** Takes levels from the ground up or from the top down, and skips those that hold NaN. */
  public AprioriProfile(double[] levelsHpa, double[] molPerMol) {
    pressureHpa = new double[levelsHpa.length];
    ppb = new double[levelsHpa.length];
    int count = 0;
    for (int i = 0; i < levelsHpa.length; i++) {
      if (levelsHpa[i] > 0 && Double.isFinite(molPerMol[i])) {
        int at = count++;
        for (; at > 0 && pressureHpa[at - 1] < levelsHpa[i]; at--) {
          pressureHpa[at] = pressureHpa[at - 1];
          ppb[at] = ppb[at - 1];
        }
        pressureHpa[at] = levelsHpa[i];
        ppb[at] = molPerMol[i] * 1e9;
      }
    }
    levels = count;
  }

  /** Scales the profile to a retrieved column; NaN if it does not span the two pressures. */
  public double surfacePpb(double columnMoleculesPerCm2, double surfaceHpa, double topHpa) {
    double modelled = columnMoleculesPerCm2(surfaceHpa, topHpa);
    return modelled > 0 ? ppbAt(surfaceHpa) * columnMoleculesPerCm2 / modelled : Double.NaN;
  }

  /** Returns the profile's own column between two pressures; NaN if it does not span them. */
  double columnMoleculesPerCm2(double surfaceHpa, double topHpa) {
    if (!(surfaceHpa > topHpa)) {
      return Double.NaN;
    }
    double lowerHpa = surfaceHpa;
    double lowerPpb = ppbAt(surfaceHpa);
    double sum = 0;
    for (int i = 0; i < levels; i++) {
      if (pressureHpa[i] < lowerHpa && pressureHpa[i] > topHpa) {
        sum += layerPpbHpa(lowerHpa, lowerPpb, pressureHpa[i], ppb[i]);
        lowerHpa = pressureHpa[i];
        lowerPpb = ppb[i];
      }
    }
    sum += layerPpbHpa(lowerHpa, lowerPpb, topHpa, ppbAt(topHpa));
    return sum * MOLECULES_PER_CM2_PER_PPB_HPA;
  }

  private double ppbAt(double hpa) {
    for (int i = 0; i < levels; i++) {
      if (Math.abs(pressureHpa[i] - hpa) <= SAME_LEVEL_HPA) {
        return ppb[i];
      }
      if (i > 0 && pressureHpa[i - 1] > hpa && hpa > pressureHpa[i]) {
        double p1 = pressureHpa[i - 1];
        double p2 = pressureHpa[i];
        double f1 = ppb[i - 1];
        double f2 = ppb[i];
        return f1 > 0 && f2 > 0
            ? f1 * StrictMath.pow(hpa / p1, exponent(p1, f1, p2, f2))
            : f1 + (f2 - f1) * (hpa - p1) / (p2 - p1);
      }
    }
    return Double.NaN;
  }

  private static double layerPpbHpa(double p1, double f1, double p2, double f2) {
    double b = f1 > 0 && f2 > 0 ? exponent(p1, f1, p2, f2) : -1;
    return Math.abs(b + 1) < 0.01 ? (f1 + f2) / 2 * (p1 - p2) : (f1 * p1 - f2 * p2) / (b + 1);
  }

  private static double exponent(double p1, double f1, double p2, double f2) {
    return StrictMath.log(f2 / f1) / StrictMath.log(p2 / p1);
  }
}
