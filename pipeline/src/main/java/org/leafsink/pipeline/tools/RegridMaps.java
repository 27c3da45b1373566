package org.leafsink.pipeline.tools;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Workers;
import org.leafsink.raster.Band;
import org.leafsink.regrid.CellSums;
import org.leafsink.regrid.ChunkCache;
import org.leafsink.regrid.Field;
import org.leafsink.regrid.Kernel;
import org.leafsink.regrid.Mosaic;
import org.leafsink.regrid.Overlay;
import org.leafsink.regrid.Regridder;
import org.leafsink.regrid.Shadows;
import org.leafsink.regrid.ShareKernel;
import org.leafsink.regrid.ValueKernel;
import org.leafsink.regrid.WeightCache;
import org.leafsink.text.Numbers;

/**
 * Prepares the maps of one job, which share their weights. Prepare all before computing any.
 *
 * <p>A mean that another raster weighs is taken over the pixels of the finer of the two, onto which
 * the coarser is regridded first.
 */
final class RegridMaps {
  private final Regridding how;
  private final Grid target;
  private final @Nullable Band weight;
  private final ChunkCache chunks = new ChunkCache();
  private final WeightCache weights = new WeightCache(Runtime.getRuntime().maxMemory() / 3);
  private final Map<String, Shadows> shadows = new ConcurrentHashMap<>();

  /**
   * One map, ready to be computed.
   *
   * @param cover of a weighted mean: the share of each pixel for which both maps have data
   * @param helpers the overlays from which its pixels come
   */
  record Prepared(Overlay overlay, @Nullable Overlay cover, List<Overlay> helpers) {
    CellSums sums(Window cells) {
      CellSums sums = overlay.sums(cells, cells.all());
      if (cover != null) {
        System.arraycopy(cover.sums(cells, cells.all()).sum(), 0, sums.valid(), 0, cells.size());
      }
      return sums;
    }

    /** Frees its decoded pixels, so that a long series takes no more memory than a short one. */
    void release() {
      Stream.of(Stream.of(overlay), Stream.ofNullable(cover), helpers.stream())
          .flatMap(some -> some)
          .forEach(each -> each.regridders().forEach(Regridder::release));
    }
  }

  RegridMaps(Regridding how, Grid target, @Nullable Band weight) {
    this.how = how;
    this.target = target;
    this.weight = weight;
  }

  /** Returns whether threads should take a map each, rather than share the tiles of one. */
  static boolean areMany(int maps, Workers workers) {
    return maps >= 4 * workers.threads();
  }

  /** Prepares the map of some bands, of which the first valid one wins. */
  Prepared prepare(List<Band> bands) {
    List<Mosaic<Band>> mosaics = reaching(bands);
    return weight == null
        ? new Prepared(overlay(mosaics.stream().map(this::kernel), target), null, List.of())
        : weighted(bands, mosaics, weight);
  }

  private List<Mosaic<Band>> reaching(List<Band> bands) {
    List<Mosaic<Band>> mosaics = mosaics(bands, target);
    if (mosaics.isEmpty()) {
      throw new InputException(
          bands.get(0).source()
              + " lies outside the target grid. Check the bounds and the CRS of both.");
    }
    return mosaics;
  }

  private List<Mosaic<Band>> mosaics(List<Band> bands, Grid onto) {
    Shadows ofGrid = shadows.computeIfAbsent(onto.identity(), unused -> new Shadows(onto));
    return Mosaic.of(bands, band -> band, ofGrid, true);
  }

  private Overlay overlay(Stream<Kernel> kernels, Grid onto) {
    return new Overlay(
        kernels.map(each -> new Regridder(each, onto, weights)).toList(), Overlay.Rule.FIRST_VALID);
  }

  private Kernel kernel(Mosaic<Band> mosaic) {
    if (how.method() == Regridding.Method.SHARE) {
      Set<Integer> hidden = how.noData().stream().map(Float::intValue).collect(Collectors.toSet());
      return new ShareKernel(mosaic, how.classes(), hidden, chunks);
    }
    return new ValueKernel(
        mosaic,
        chunk -> Field.firstValid(mosaic, chunk),
        chunks,
        how.method() == Regridding.Method.MAJORITY);
  }

  private Prepared weighted(List<Band> bands, List<Mosaic<Band>> ofValues, Band by) {
    List<Mosaic<Band>> ofWeight = reaching(List.of(by));
    boolean weightIsFiner =
        bands.stream().allMatch(band -> by.grid().cellSizeM() < band.grid().cellSizeM());
    List<Overlay> helpers = new ArrayList<>();
    List<Kernel> kernels = new ArrayList<>();
    List<Kernel> covers = new ArrayList<>();
    for (Mosaic<Band> finer : weightIsFiner ? ofWeight : ofValues) {
      Window extent = finer.extent();
      Grid pixels = finer.lattice().refined(extent, 1);
      List<Mosaic<Band>> coarser = mosaics(weightIsFiner ? bands : List.of(by), pixels);
      if (!coarser.isEmpty()) {
        Overlay helper = overlay(coarser.stream().map(this::kernel), pixels);
        helpers.add(helper);
        Function<Window, CellSums> other =
            chunk -> helper.sums(chunk.shifted(-extent.col(), -extent.row()), chunk.all());
        Function<Window, float[]> read = chunk -> Field.firstValid(finer, chunk).values();
        Function<Window, Field> weighed =
            chunk -> weigh(read.apply(chunk), other.apply(chunk), weightIsFiner);
        Function<Window, Field> covered = chunk -> cover(read.apply(chunk), other.apply(chunk));
        kernels.add(new ValueKernel(finer, weighed, chunks, false));
        covers.add(new ValueKernel(finer, covered, chunks, false));
      }
    }
    if (kernels.isEmpty()) {
      throw new InputException(
          by.source()
              + " of --weight does not overlap "
              + bands.get(0).source()
              + ". Check the bounds and the CRS of both.");
    }
    return new Prepared(
        overlay(kernels.stream(), target), overlay(covers.stream(), target), helpers);
  }

  /** A pixel is valid where it has both, and weighs less if the coarser covers only part of it. */
  private static Field weigh(float[] finer, CellSums coarser, boolean weightIsFiner) {
    float[] means = coarser.means(0);
    float[] values = weightIsFiner ? means : finer;
    float[] weights = weightIsFiner ? finer : means;
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.isNaN(weights[i]) ? Float.NaN : values[i];
      weights[i] *= (float) coarser.valid()[i];
    }
    return new Field(values, weights, new char[0][]);
  }

  private static Field cover(float[] finer, CellSums coarser) {
    for (int i = 0; i < finer.length; i++) {
      boolean both = !Float.isNaN(finer[i]) && coarser.valid()[i] > 0;
      finer[i] = both ? (float) coarser.valid()[i] : Float.NaN;
    }
    return new Field(finer);
  }

  /** Returns a band that refuses a negative value when it is read. */
  static Band asWeight(Band band) {
    return band.without(
        stored -> {
          if (!band.encoding().isData((float) stored)) {
            return true;
          }
          double value = band.encoding().value((float) stored);
          if (value < 0) {
            throw new InputException(
                band.source()
                    + " of --weight holds "
                    + Numbers.digits(value, 6)
                    + ", and a weight cannot be negative. If that marks missing data, declare it as"
                    + " the file's no-data value.");
          }
          return false;
        });
  }
}
