package org.leafsink.pipeline.uptake.schemes;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.leaf.Emberson;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.settings.WeatherSettings;
import org.leafsink.sun.Shade;
import org.leafsink.weather.Condition;
import org.leafsink.weather.PlantSettings;

/**
 * Each cell's species velocity, scaled by Emberson's factors and no lower than its night value.
 *
 * @param extinction of light by leaves; zero without shading
 */
record EmbersonScheme(Emberson plant, double extinction, Optional<DryingSoil> soil)
    implements CanopyScheme {
  static final Type TYPE =
      new Type(
          "emberson", true, List.copyOf(WeatherSettings.QUANTITIES.keySet()), EmbersonScheme::read);

  /** Keeps the ratio of night to day finite for a species that has no day velocity. */
  private static final double LEAST_CM_PER_S = 1e-12;

  private static final Nodes LAI = new Nodes(0.3, 0.35);
  private static final int LAI_NODES = 16;

  /** Of the way from shut to open soil, whose end is the hundredth node. */
  private static final Nodes SOIL = new Nodes(0.03, StrictMath.log1p(1 / 0.03) / 100);

  private static Scheme read(Keys keys, Set<Integer> forestClasses) {
    Emberson plant = PlantSettings.read(keys, "deposition", usual -> usual);
    return new EmbersonScheme(plant, Shading.read(keys), DryingSoil.read(keys));
  }

  @Override
  public Type type() {
    return TYPE;
  }

  @Override
  public boolean ignores(String key) {
    return (key.equals(Shading.EXTINCTION) && extinction == 0)
        || (key.equals(DryingSoil.SPIN_UP) && soil.isEmpty())
        || (key.matches("deposition.soil_(open|shut)_mpa") && soil.isPresent());
  }

  @Override
  public void check(Keys keys) {
    soil.ifPresent(unused -> DryingSoil.check(keys));
  }

  /** Blames each factor in proportion to how far it is below 1. */
  Response.Blame blame(Hour hour, double light, double soilWaterMpa) {
    Emberson.Response factors = plant.respond(0, hour.celsius(), hour.vpdKpa(), soilWaterMpa);
    double all =
        Math.max(1e-12, 4 - light - factors.temperature() - factors.vpd() - factors.soilWater());
    return new Response.Blame(
        (1 - factors.temperature()) / all,
        (1 - factors.vpd()) / all,
        (1 - factors.soilWater()) / all);
  }

  /** Returns the light factor, averaged over the leaves of a canopy. */
  double light(Hour hour, double lai) {
    return hour.ppfdUmolPerM2S() > 0
        ? plant.meanLight(hour.ppfdUmolPerM2S(), Shade.depth(extinction, lai, hour.cosZenith()))
        : 0;
  }

  @Override
  public String describe(Set<Condition> given) {
    return "Scheme emberson scales the species' velocities, "
        + (extinction > 0 ? "with" : "without")
        + " shading.";
  }

  @Override
  public Surface surface(Ground ground) {
    return new Forest(ground);
  }

  /** Leaves in a canopy of some LAI, on soil whose water is NaN if the hour gives it. */
  private record Leaves(EmbersonScheme scheme, double lai, double soilWaterMpa)
      implements Response {
    private double soil(Hour hour) {
      return Double.isNaN(soilWaterMpa) ? hour.soilWaterMpa() : soilWaterMpa;
    }

    private double light(Hour hour) {
      return scheme.light(hour, lai);
    }

    @Override
    public double opening(Hour hour) {
      return hour.ppfdUmolPerM2S() > 0
          ? light(hour) * scheme.plant.stress(hour.celsius(), hour.vpdKpa(), soil(hour))
          : 0;
    }

    @Override
    public Blame blame(Hour hour, double opening) {
      double stress = scheme.plant.stress(hour.celsius(), hour.vpdKpa(), soil(hour));
      return scheme.blame(hour, stress > 0 ? opening / stress : light(hour), soil(hour));
    }
  }

  /** Cells share their responses at fixed values of LAI, under shading, and of soil water. */
  private final class Forest implements Surface {
    private final Ground ground;
    private final float[] dayCmPerS;
    private final float[] nightCmPerS;
    private final float[] lai;

    /** Empty unless it is given as rasters. */
    private final float[] soilWaterMpa;

    Forest(Ground ground) {
      this.ground = ground;
      dayCmPerS = ground.tile().read(ground.velocities().day());
      nightCmPerS = ground.tile().read(ground.velocities().night());
      lai = ground.tile().read(Maps.inMonth(Maps.LAI, ground.month()));
      soilWaterMpa = ground.given().field(Condition.SOIL_WATER_MPA);
    }

    @Override
    public boolean covers(int cell) {
      return !Float.isNaN(dayCmPerS[cell] + lai[cell]);
    }

    private double day(int cell) {
      return Math.max(LEAST_CM_PER_S, dayCmPerS[cell] * ground.scales().day());
    }

    @Override
    public double openMPerS(int cell) {
      boolean takesUp = dayCmPerS[cell] > 0 || nightCmPerS[cell] > 0;
      return takesUp ? Uptake.velocityMPerS(day(cell), lai[cell], 1) : 0;
    }

    @Override
    public double floor(int cell) {
      return Math.max(0, nightCmPerS[cell] * ground.scales().night()) / day(cell);
    }

    @Override
    public void parts(int cell, ObjDoubleConsumer<Response> parts) {
      parts.accept(
          new Leaves(
              EmbersonScheme.this,
              lai[cell],
              soilWaterMpa.length > 0 ? soilWaterMpa[cell] : Double.NaN),
          1);
    }

    @Override
    public List<SharedPart> sharedParts(int cell) {
      if (soilWaterMpa.length == 0) {
        return shaded(cell, 0, 1);
      }
      double position =
          SOIL.position(
              Math.min(
                  1,
                  (soilWaterMpa[cell] - plant.shutSoilMpa())
                      / (plant.openSoilMpa() - plant.shutSoilMpa())));
      int node = (int) (position + 1e-9);
      double along = Math.max(0, position - node);
      List<SharedPart> parts = new ArrayList<>(shaded(cell, 1 + node, 1 - along));
      if (along > 1e-9) {
        parts.addAll(shaded(cell, 2 + node, along));
      }
      return parts;
    }

    /**
     * A key counts the nodes of LAI within those of soil, of which the first leaves the soil to the
     * hour.
     */
    private List<SharedPart> shaded(int cell, int soilNode, double share) {
      if (extinction == 0) {
        return List.of(new SharedPart(soilNode * LAI_NODES, share));
      }
      Nodes.Cubic around = LAI.around(lai[cell]);
      List<SharedPart> parts = new ArrayList<>(around.count());
      for (int k = 0; k < around.count(); k++) {
        parts.add(
            new SharedPart(soilNode * LAI_NODES + around.first() + k, share * around.weight(k)));
      }
      return parts;
    }

    @Override
    public Optional<Memory> memory() {
      return soil.map(unused -> new SoilMemory(EmbersonScheme.this, lai, ground.given()));
    }

    @Override
    public Response response(int key) {
      int soilNode = key / LAI_NODES;
      return new Leaves(
          EmbersonScheme.this,
          LAI.value(key % LAI_NODES),
          soilNode == 0
              ? Double.NaN
              : plant.shutSoilMpa()
                  + SOIL.value(soilNode - 1) * (plant.openSoilMpa() - plant.shutSoilMpa()));
    }
  }
}
