package org.leafsink.pipeline.layers.no2;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.physics.Air;
import org.leafsink.physics.No2Unit;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.raster.Encoding;
import org.leafsink.regrid.CellSums;
import org.leafsink.regrid.Field;
import org.leafsink.regrid.Mosaic;
import org.leafsink.regrid.Overlay;
import org.leafsink.regrid.WeightedMean;
import org.leafsink.text.Numbers;

/** NO2 from gridded products. */
final class GriddedNo2 implements No2Field {
  /** Air for judging a unit, where a factor of two does not matter. */
  static final Air USUAL_AIR = new Air(298.15, Air.ATMOSPHERE_PA);

  private static final double LEAST_MEDIAN_PPB = 0.006;
  private static final double MOST_MEDIAN_PPB = 150;
  private static final double MOST_PPB = 5000;

  private final List<Double> hours;
  private final double centreLon;
  private final List<No2Unit> units = new ArrayList<>();

  private final Overlay overlay;

  GriddedNo2(List<No2File.Gridded> reaching, List<Double> hours, RasterAccess sources) {
    List<Mosaic<No2File.Gridded>> mosaics = new ArrayList<>();
    this.hours = hours;
    centreLon = sources.region().lonLatBox().centre().x;

    for (No2Unit unit : No2Unit.values()) {
      for (Mosaic<No2File.Gridded> mosaic :
          Mosaic.of(
              reaching.stream().filter(grid -> grid.unit() == unit).toList(),
              No2File.Gridded::band,
              sources.shadows(),
              false)) {
        mosaics.add(mosaic);
        units.add(unit);
      }
    }
    overlay =
        new Overlay(
            mosaics.stream().map(mosaic -> sources.regridder(mosaic, this::mean)).toList(),
            Overlay.Rule.POOLED);
  }

  private static double usualPpbPerUnit(No2Unit unit) {
    return unit.ppbPerUnit(USUAL_AIR, 1000, 1);
  }

  /** Refuses a field whose typical value is absurd for its unit. */
  static void checkUnit(No2File.Gridded grid, RasterAccess sources) {
    float[] sample = sources.sample(grid.band(), stored -> stored != 0);
    Encoding encoding = grid.band().encoding();
    double[] sizes =
        IntStream.range(0, sample.length)
            .mapToDouble(i -> Math.abs(encoding.value(sample[i])))
            .sorted()
            .toArray();
    if (sizes.length > 0) {
      double median = sizes[sizes.length / 2];
      double ppb = median * usualPpbPerUnit(grid.unit());
      if (ppb < LEAST_MEDIAN_PPB || ppb > MOST_MEDIAN_PPB) {
        throw absurd(
            grid,
            "a typical value",
            median,
            "Check that it holds NO2, and correct its unit or no2.unit.");
      }
    }
  }

  private static InputException absurd(
      No2File.Gridded grid, String what, double value, String remedy) {
    return new InputException(
        grid.band().source()
            + ": "
            + what
            + " is "
            + Numbers.digits(value, 3)
            + ", which is absurd for the unit "
            + grid.unit()
            + " (about "
            + Numbers.digits(value * usualPpbPerUnit(grid.unit()), 2)
            + " ppb). "
            + remedy);
  }

  private Field mean(Mosaic<No2File.Gridded> mosaic, Window chunk) {
    WeightedMean mean = new WeightedMean(chunk, No2File.COUNTERS.size());
    for (Mosaic.Piece<No2File.Gridded> piece : mosaic.in(chunk)) {
      Window part = piece.place().intersect(chunk);
      No2File.Gridded grid = piece.item();
      Encoding encoding = grid.band().encoding();
      Function<Window, float[]> weigher = grid.weights();
      float[] stored = grid.band().pixels().read(piece.inBand(part));
      float[] weights = weigher == null ? null : weigher.apply(piece.inBand(part));
      boolean[] inHours = inHours(piece, mosaic.lattice(), part);
      double most = weigher == null ? MOST_PPB / usualPpbPerUnit(grid.unit()) : Double.MAX_VALUE;
      for (int i = 0; i < stored.length; i++) {
        int pixel = mean.index(part, i);
        double value = encoding.value(stored[i]);
        if (!inHours[i % part.width()]) {
          mean.count(No2File.OUTSIDE_HOURS, pixel);
        } else if (!encoding.isData(stored[i])) {
          mean.count(No2File.FILL, pixel);
        } else if (weights != null && !(weights[i] > 0 && weights[i] < 1e29)) {
          mean.count(No2File.SCREENED, pixel);
        } else if (value > most || value < -most * MOST_MEDIAN_PPB / MOST_PPB) {
          throw absurd(
              grid,
              "one value",
              value,
              "If it marks missing data, add the stored number "
                  + Numbers.digits(stored[i], 7)
                  + " to no2.nodata.");
        } else {
          mean.add(pixel, value, weights == null ? 1 : weights[i]);
          if (value < 0) {
            mean.count(No2File.NEGATIVE, pixel);
          }
        }
      }
    }
    return mean.field();
  }

  /** Local time follows each column's longitude, or the region's where columns have none. */
  private boolean[] inHours(Mosaic.Piece<No2File.Gridded> piece, Grid lattice, Window part) {
    LocalDateTime time = piece.band().time();
    boolean[] kept = new boolean[part.width()];
    for (int i = 0; i < kept.length; i++) {
      kept[i] =
          hours.isEmpty()
              || time == null
              || No2File.inHours(
                  hours,
                  time,
                  lattice.crs().isGeographic() ? lattice.centre(part.col() + i, 0)[0] : centreLon);
    }
    return kept;
  }

  @Override
  public CellSums sums(Tile tile, Conversion conversion) {
    return overlay.join(
        IntStream.range(0, units.size())
            .mapToObj(
                i ->
                    No2Field.toPpb(
                        overlay.regridders().get(i).sums(tile.cells(), tile.inside()),
                        units.get(i),
                        conversion))
            .toList());
  }
}
