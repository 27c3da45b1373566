package org.leafsink.pipeline.layers;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.leafsink.files.DataFile;
import org.leafsink.grid.Window;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Workers;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.raster.Band;
import org.leafsink.regrid.ChunkCache;
import org.leafsink.regrid.Field;
import org.leafsink.regrid.Mosaic;
import org.leafsink.regrid.Regridder;
import org.leafsink.regrid.Shadows;
import org.leafsink.regrid.ValueKernel;
import org.leafsink.regrid.WeightCache;

/** What a stage needs to read rasters while a run is open. */
public record RasterAccess(
    Region region,
    Shadows shadows,
    ChunkCache cache,
    WeightCache weights,
    Scratch scratch,
    Workers workers) {
  /** Room for the weights of the tiles that are under way, which a period's months share. */
  private static final long WEIGHT_BYTES = 64 << 20;

  /** Starts with no weights found. */
  public RasterAccess(
      Region region, Shadows shadows, ChunkCache cache, Scratch scratch, Workers workers) {
    this(
        region,
        shadows,
        cache,
        new WeightCache(Math.min(WEIGHT_BYTES, Runtime.getRuntime().maxMemory() / 16)),
        scratch,
        workers);
  }

  /** Unpacks any archives among some files. */
  public List<DataFile> unpack(List<Path> files) {
    return workers.map(files, file -> DataFile.in(file, scratch)).stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Returns stored numbers of a band from under the region, for checks before long work. */
  public float[] sample(Band band, DoublePredicate telling) {
    return band.sample(shadows.pixelsUnder(band.grid()), telling);
  }

  /** Returns whether the bands of a file all have the same values under the region. */
  public boolean areAlike(List<Band> bands) {
    Band first = bands.get(0);
    return bands.size() == 1
        || shadows.pixelsUnder(first.grid()).intersect(first.grid().window()).tiles(1024).stream()
            .allMatch(
                part -> {
                  float[] values = first.values(part);
                  return bands.stream()
                      .skip(1)
                      .allMatch(other -> Arrays.equals(values, other.values(part)));
                });
  }

  /** Sorts bands into mosaics. Those off the region are counted; if all are, they are refused. */
  public <T> List<Mosaic<T>> mosaics(
      List<T> items, Function<T, Band> bandOf, boolean keepOrder, String key, Findings findings) {
    long outside =
        items.stream()
            .filter(item -> shadows.pixelsUnder(bandOf.apply(item).grid()).isEmpty())
            .count();
    if (outside == items.size()) {
      throw region.outside(key, bandOf.apply(items.get(0)));
    }
    findings.leftOut().add("rasters_outside_region", (double) outside);
    return Mosaic.of(items, bandOf, shadows, keepOrder);
  }

  /** Returns a regridder of the fields that a loader makes of a mosaic's chunks. */
  public <T> Regridder regridder(Mosaic<T> mosaic, BiFunction<Mosaic<T>, Window, Field> loader) {
    return new Regridder(
        new ValueKernel(mosaic, chunk -> loader.apply(mosaic, chunk), cache, false),
        region.grid(),
        weights);
  }
}
