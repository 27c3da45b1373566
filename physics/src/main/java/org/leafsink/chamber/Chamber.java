package org.leafsink.chamber;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.leafsink.leaf.Gas;
import org.leafsink.leaf.Humidity;
import org.leafsink.physics.Air;
import org.leafsink.physics.Estimate;

/**
 * A stirred bag around a branch, and how its record is read (Delaria 2020, chapter 4).
 *
 * @param quenching the coefficient by which water dims fluorescence; 0 for other instruments
 * @param wallLoss the share of the inlet's NO2 that an empty bag takes
 * @param covariance whether the fit allows for the outlet's error being on both axes
 */
public record Chamber(
    double flowLPerMin,
    double leafAreaCm2,
    double volumeL,
    double pressurePa,
    double quenching,
    double wallLoss,
    double flowRelativeSd,
    double areaRelativeSd,
    boolean covariance) {
  private static final double NO2_PER_WATER = Gas.NO2.conductanceFromWater(1);

  private static final double LEAF_TEMPERATURE_ERROR_C = 2;

  private double flowPerAreaCmPerS() {
    return flowLPerMin * 1000 / 60 / leafAreaCm2;
  }

  /** Returns how long the flow takes to replace the bag's air. */
  public double turnoverS() {
    return 60 * volumeL / flowLPerMin;
  }

  /** Returns a step's outlet NO2 in ppb (Eq 4.3) and its flux in ppb cm/s (Eq 4.1 and 2.4). */
  public YorkFit.Point point(Plateau step) {
    double added = step.waterOut() - step.waterIn();
    double factor = 1 + (Double.isNaN(added) ? 0 : quenching * added);
    Estimate out = new Estimate(factor * step.outPpb().value(), factor * step.outPpb().sd());
    double scale = flowPerAreaCmPerS();
    Estimate flux =
        new Estimate(
            scale * ((1 - wallLoss) * step.inPpb().value() - out.value()),
            scale * Math.hypot((1 - wallLoss) * step.inPpb().sd(), out.sd()));
    return new YorkFit.Point(out, flux, covariance ? -scale * out.sd() * out.sd() : 0);
  }

  /** Adds the errors of flow and leaf area, which scale all steps alike, to a fitted slope. */
  Estimate vdCmPerS(Estimate slope) {
    return new Estimate(
        slope.value(),
        Math.hypot(slope.sd(), slope.value() * Math.hypot(flowRelativeSd, areaRelativeSd)));
  }

  /**
   * Returns the mean conductance to NO2 of some steps (Eq 4.7 to 4.9). Its error is half its span
   * over 2 °C of leaf temperature either way. It is NaN without water and leaf temperature, or if
   * the bag is as humid as the leaf's inside.
   */
  Estimate conductanceCmPerS(List<Plateau> steps) {
    DoubleUnaryOperator mean =
        offsetC ->
            NO2_PER_WATER
                * steps.stream()
                    .mapToDouble(step -> waterConductanceCmPerS(step, step.leafC() + offsetC))
                    .average()
                    .orElse(Double.NaN);
    return new Estimate(
        mean.applyAsDouble(0),
        (mean.applyAsDouble(-LEAF_TEMPERATURE_ERROR_C)
                - mean.applyAsDouble(LEAF_TEMPERATURE_ERROR_C))
            / 2);
  }

  /** In cm/s the air's density cancels between transpiration and conductance. */
  private double waterConductanceCmPerS(Plateau step, double leafC) {
    double inside = Humidity.saturationPa(leafC) / pressurePa;
    double transpiration =
        flowPerAreaCmPerS() * (step.waterOut() - step.waterIn()) / (1 - step.waterOut());
    return inside > step.waterOut()
        ? transpiration * (1 - (inside + step.waterOut()) / 2) / (inside - step.waterOut())
        : Double.NaN;
  }

  /** Converts a conductance to NO2 back to one to water vapour, in air at 20 °C. */
  public double waterMmolPerM2S(double conductanceCmPerS) {
    return conductanceCmPerS / NO2_PER_WATER * 10 * new Air(293.15, pressurePa).molPerM3();
  }
}
