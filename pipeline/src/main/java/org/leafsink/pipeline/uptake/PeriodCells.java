package org.leafsink.pipeline.uptake;

import java.util.Arrays;
import org.leafsink.physics.FluxUnit;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.air.AirCells;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.sun.Shade;

/** Uptake in a tile's cells during one period. Values are NaN where they are not known. */
public final class PeriodCells {
  final float[] vdCmPerS;
  final float[] no2Ppb;
  final double[] velocityMPerS;

  final double[] fluxNmolPerM2S;

  /** A scheme's velocity per area of forested ground; empty for the study's own method. */
  final float[] canopyCmPerS;

  /** The mean flux into forested ground over a period's hours; empty without hourly weather. */
  private final float[] canopyNmolPerM2S;

  /** Zero at night, when conductance does not depend on light. */
  private final double extinction;

  private final AirCells air;
  private final AirSetting.Property mixingHeight;

  PeriodCells(TimeOfDay period, Tile tile, UptakeFactors factors, AirCells air) {
    canopyCmPerS = factors.ofCanopy() ? tile.read(Maps.canopyVelocity(period)) : new float[0];
    canopyNmolPerM2S = factors.overPeriod() ? tile.read(Maps.canopyFlux(period)) : new float[0];

    vdCmPerS = factors.usesSpecies() ? tile.read(Maps.vd(period)) : tile.cells().noValues();
    no2Ppb = tile.read(Maps.no2(period));
    velocityMPerS = new double[vdCmPerS.length];
    this.air = air;
    extinction = period.pick(factors.extinction(), 0.0);
    mixingHeight = period.mixingHeight();
    fluxNmolPerM2S = new double[vdCmPerS.length];
    Arrays.fill(velocityMPerS, Double.NaN);
    Arrays.fill(fluxNmolPerM2S, Double.NaN);
  }

  double mixingHeightM(int cell) {
    return air.get(mixingHeight, cell);
  }

  void compute(int cell, Status status, float forest, float lai) {
    if (status == Status.NO_FOREST) {
      velocityMPerS[cell] = 0;
      fluxNmolPerM2S[cell] = 0;
    } else if (status == Status.NO_NO2 || status == Status.COMPUTED) {
      velocityMPerS[cell] =
          canopyCmPerS.length == 0
              ? Uptake.velocityMPerS(vdCmPerS[cell], Shade.litLai(extinction, lai), forest)
              : Uptake.bulkVelocityMPerS(canopyCmPerS[cell], forest);
      if (status == Status.COMPUTED) {
        fluxNmolPerM2S[cell] =
            canopyNmolPerM2S.length > 0
                ? (double) canopyNmolPerM2S[cell] * forest
                : Uptake.fluxNmolPerM2S(velocityMPerS[cell], no2Ppb[cell], air.air(cell));
      }
    }
  }

  /** Returns the flux for each cm/s of the species' velocity, under the study's own method. */
  double fluxPerCmPerS(int cell, float forest, float lai) {
    return Uptake.fluxNmolPerM2S(
        Uptake.velocityMPerS(1, Shade.litLai(extinction, lai), forest),
        no2Ppb[cell],
        air.air(cell));
  }

  float[] flux(FluxUnit unit) {
    float[] flux = new float[fluxNmolPerM2S.length];
    for (int i = 0; i < flux.length; i++) {
      // Adding zero turns a negative zero, from negative NO2 over no leaves, into a plain one.
      flux[i] = (float) unit.from(fluxNmolPerM2S[i]) + 0f;
    }
    return flux;
  }

  float[] lifetimeH() {
    float[] lifetime = new float[velocityMPerS.length];
    for (int i = 0; i < lifetime.length; i++) {
      lifetime[i] = (float) Uptake.lifetimeH(velocityMPerS[i], mixingHeightM(i));
    }
    return lifetime;
  }
}
