package org.leafsink.pipeline.layers.velocity;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.grid.Window;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.tiles.TileStage;

/**
 * The velocities of each cell's leaves, its distance to its nearest plot and, after scenarios, the
 * leaf area that is left.
 */
public final class VelocityStage implements TileStage {
  private final Parameters parameters;

  /**
   * The trees of every cell.
   *
   * @param leaflessMonths they have velocities of their own
   * @param period of the maps of LAI that the scenarios change; empty without either
   */
  public record Parameters(
      Compositions trees, List<YearMonth> leaflessMonths, Optional<Period> period)
      implements Recipe {
    /** Takes from a run's period only what changes the maps. */
    public static Parameters of(Compositions trees, Optional<Period> period) {
      return new Parameters(
          trees,
          trees.leaflessMonths(period),
          period.filter(unused -> !trees.scenarios().isEmpty()));
    }

    @Override
    public StageName name() {
      return new StageName("velocities");
    }

    /** Returns the whole run, and then the leafless months. */
    private List<Optional<YearMonth>> times() {
      return Stream.concat(
              Stream.of(Optional.<YearMonth>empty()), leaflessMonths.stream().map(Optional::of))
          .toList();
    }

    private List<Layer> laiMaps() {
      return trees.scenarios().isEmpty() ? List.of() : Maps.withMonths(Maps.LAI, period);
    }

    @Override
    public List<Layer> maps() {
      List<Layer> maps = new ArrayList<>();
      times()
          .forEach(
              month ->
                  TimeOfDay.both().forEach(time -> maps.add(Maps.inMonth(Maps.vd(time), month))));
      maps.add(Maps.PLOT_DISTANCE);
      maps.addAll(laiMaps());
      return maps;
    }

    @Override
    public boolean reads(Layer earlier) {
      return Stream.concat(laiMaps().stream(), trees.scenarios().stream().map(Scenario::leafLoss))
          .anyMatch(earlier::is);
    }

    @Override
    public TileStage open(RasterAccess sources, Findings findings) {
      return new VelocityStage(this);
    }
  }

  /** One tile's velocities in a month, or in the whole run. */
  private record Velocities(Optional<YearMonth> month, float[] day, float[] night) {
    void set(Composition here) {
      CellLeaves leaves = here.foliage(month);
      day[here.cell()] = (float) leaves.vdCmPerS(TimeOfDay.DAY);
      night[here.cell()] = (float) leaves.vdCmPerS(TimeOfDay.NIGHT);
    }
  }

  private VelocityStage(Parameters parameters) {
    this.parameters = parameters;
  }

  @Override
  public List<float[]> compute(Tile tile) {
    Window cells = tile.cells();
    List<Velocities> velocities =
        parameters.times().stream()
            .map(month -> new Velocities(month, cells.noValues(), cells.noValues()))
            .toList();
    float[] distanceKm = cells.noValues();
    Optional<RemainingLai> lai =
        parameters.laiMaps().isEmpty()
            ? Optional.empty()
            : Optional.of(new RemainingLai(tile, parameters.period));
    parameters.trees.visit(
        tile,
        tile.inside(),
        here -> {
          distanceKm[here.cell()] = (float) here.nearestKm();
          for (Velocities each : velocities) {
            each.set(here);
          }
          if (lai.isPresent()) {
            lai.get().reduce(here);
          }
        });
    List<float[]> maps = new ArrayList<>();
    velocities.forEach(each -> maps.addAll(List.of(each.day, each.night)));
    maps.add(distanceKm);
    lai.ifPresent(left -> maps.addAll(left.maps()));
    return maps;
  }
}
