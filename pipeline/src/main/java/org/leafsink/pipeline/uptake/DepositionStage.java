package org.leafsink.pipeline.uptake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.leafsink.grid.Grid;
import org.leafsink.physics.FluxUnit;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.tiles.TileStage;

/** Multiplies the layers into flux and lifetime, gives each cell its status, and adds them up. */
public final class DepositionStage implements TileStage {

  private final Parameters parameters;
  private final Grid grid;

  /**
   * The factors, and what the uptake is shared among.
   *
   * @param species empty if the scheme has none, or has split its hours among them already
   */
  public record Parameters(
      UptakeFactors factors, Zones zones, Optional<SpeciesSplit.Among> species, boolean laiIsFilled)
      implements Recipe {

    @Override
    public StageName name() {
      return new StageName("deposition");
    }

    @Override
    public List<Layer> maps() {
      List<Layer> maps = new ArrayList<>(Maps.results(factors.fluxUnit()));
      maps.add(Maps.STATUS);
      species.ifPresent(
          among ->
              among
                  .mapped()
                  .forEach(
                      spcd ->
                          maps.add(
                              Maps.speciesFlux(
                                  spcd, among.trees().nameOf(spcd), factors.fluxUnit()))));
      return maps;
    }

    @Override
    public boolean reads(Layer earlier) {
      return true;
    }

    @Override
    public TileStage open(RasterAccess sources, Findings findings) {
      return new DepositionStage(this, sources.region().grid());
    }
  }

  private DepositionStage(Parameters parameters, Grid grid) {
    this.parameters = parameters;
    this.grid = grid;
  }

  @Override
  public List<float[]> compute(Tile tile) {
    Cells cells = Cells.of(tile, parameters.factors, grid);
    UptakeSums sums = new UptakeSums(parameters.zones.rowCount());
    addZones(tile, cells, sums);
    if (parameters.factors.usesSpecies()) {
      addGaps(tile, cells, sums);
    }
    tile.sums().add(sums);
    FluxUnit unit = parameters.factors.fluxUnit();
    List<float[]> maps =
        new ArrayList<>(
            List.of(
                cells.day().flux(unit),
                cells.night().flux(unit),
                cells.day().lifetimeH(),
                cells.night().lifetimeH(),
                cells.status()));
    parameters.species.ifPresent(among -> maps.addAll(split(tile, cells, among)));
    return maps;
  }

  private List<float[]> split(Tile tile, Cells cells, SpeciesSplit.Among among) {
    ByTime<IntToDoubleFunction> kgNPerH =
        ByTime.of(
            time -> {
              double[] flux = time.pick(cells.day(), cells.night()).fluxNmolPerM2S;
              return cell -> Uptake.kgNitrogenPerH(flux[cell], cells.areaM2()[cell]);
            });
    return SpeciesSplit.compute(
        tile,
        tile.where(cells::isComputed),
        among,
        List.of(new SpeciesSplit.Stretch(Optional.empty(), kgNPerH, Optional.empty())),
        cells.areaM2(),
        parameters.factors.fluxUnit().from(1 / Uptake.kgNitrogenPerH(1, 1)));
  }

  /** Unless zones overlap, they and the cells in no zone add up to the region. */
  private void addZones(Tile tile, Cells cells, UptakeSums sums) {
    ZoneTotals ofParts = new ZoneTotals();
    sums.cellsInSeveralZones =
        parameters.zones.visit(
            tile,
            (row, runs) -> {
              if (row != Zones.REGION) {
                ZoneTotals totals = sums.zone(row);
                runs.accept((from, to) -> totals.add(cells, from, to));
                ofParts.add(totals);
              }
            });
    if (sums.cellsInSeveralZones == 0) {
      sums.region().add(ofParts);
    } else {
      sums.region().add(cells, 0, tile.cells().size());
    }
  }

  /** Adds what the result rests on: distant plots, and borrowed LAI. */
  private void addGaps(Tile tile, Cells cells, UptakeSums sums) {
    float[] distanceKm = tile.read(Maps.PLOT_DISTANCE);
    Arrays.setAll(
        sums.farForestM2, i -> forestM2Above(cells, distanceKm, UptakeSums.FAR_KM.get(i)));
    if (parameters.laiIsFilled) {
      sums.filledForestM2 = forestM2Above(cells, tile.read(Maps.LAI_FILLED), 0);
    }
  }

  /** Returns the area of forest in the cells where a layer is above a value. */
  private static double forestM2Above(Cells cells, float[] layer, double value) {
    double sum = 0;
    for (int i = 0; i < layer.length; i++) {
      sum += layer[i] > value && cells.forest()[i] > 0 ? cells.forest()[i] * cells.areaM2()[i] : 0;
    }
    return sum;
  }
}
