package org.leafsink.pipeline.uptake;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leafsink.files.DataFile;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.Workers;
import org.leafsink.pipeline.layers.ChosenBands;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.settings.ZoneSettings;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.raster.Band;
import org.leafsink.raster.RasterFile;
import org.leafsink.region.CellMask;
import org.leafsink.region.MaskOutlines;
import org.leafsink.regrid.CentreValues;
import org.leafsink.regrid.ChunkCache;
import org.leafsink.regrid.Shadows;
import org.leafsink.text.Numbers;
import org.leafsink.tiff.EncodedTile;

/** Makes a zone of each class of a raster. A cell has the class that lies under its centre. */
final class ClassZones {
  private static final String KEY = "zones.raster";
  private static final int MOST_CLASSES = 1000;

  /** Rasters are read as 32-bit floats, in which larger whole numbers run together. */
  private static final int CODE_LIMIT = 1 << 24;

  private static final int MOST_LISTED = 8;

  private final ZoneSettings.Classes settings;
  private final Region region;
  private final String source;
  private final SortedMap<Integer, CellMask.Builder> cellsByClass = new TreeMap<>();
  private final List<Warning> warnings = new ArrayList<>();

  private ClassZones(ZoneSettings.Classes settings, Region region) {
    this.settings = settings;
    this.region = region;
    source = settings.files().size() == 1 ? settings.files().get(0).toString() : KEY;
  }

  static Zones of(ZoneSettings.Classes settings, Region region, Workers workers) {
    try (Scratch scratch = new Scratch()) {
      SortedMap<Integer, String> names =
          settings.names().map(file -> ClassNames.read(file, scratch)).orElseGet(TreeMap::new);
      ClassZones classes = new ClassZones(settings, region);
      classes.read(
          new RasterAccess(region, new Shadows(region.grid()), new ChunkCache(), scratch, workers));
      settings.names().ifPresent(file -> classes.checkNames(file, names));
      return classes.zones(names);
    }
  }

  private void read(RasterAccess sources) {
    List<Band> bands =
        sources.unpack(settings.files()).stream().map(file -> open(file, sources)).toList();
    CentreValues centres =
        new CentreValues(
            sources.mosaics(bands, band -> band, true, KEY, new Findings()),
            region.grid(),
            sources.cache());
    // A stripe at a time, so that the codes of a continent are never all in memory.
    Window all = region.grid().window();
    for (Window stripe : all.blocks(all.width(), EncodedTile.SIDE)) {
      sources
          .workers()
          .map(
              stripe.intersect(all).tiles(EncodedTile.SIDE),
              tile -> Map.entry(tile, centres.read(tile, region.mask().in(tile))))
          .forEach(codes -> add(codes.getKey(), codes.getValue()));
    }
    if (cellsByClass.isEmpty()) {
      throw new InputException(
          source
              + " misses the region: it has no data under any of the region's cells. Check "
              + KEY
              + ", its CRS and its no-data value.");
    }
  }

  private Band open(DataFile data, RasterAccess sources) {
    RasterFile file = data.open();
    List<Band> bands =
        !settings.band().numbers().isEmpty()
            ? ChosenBands.of(data, file, settings.band(), () -> file.pick("", KEY), "", sources)
                .bands()
            : file.variables().size() == 1 ? file.bands(file.variables().get(0)) : List.of();
    if (bands.size() != 1) {
      throw new InputException(
          data.source()
              + " has several bands, and zones need one band of classes. Choose one with"
              + " zones.band; if it is an RGB picture, download the classes themselves.");
    }
    Band band = bands.get(0);
    return band.without(stored -> !band.encoding().isData((float) stored));
  }

  private void add(Window tile, float[] codes) {
    for (int row = 0; row < tile.height(); row++) {
      int start = row * tile.width();
      int from = 0;
      for (int to = 1; to <= tile.width(); to++) {
        float code = codes[start + from];
        if (to == tile.width() || codes[start + to] != code) {
          if (!Float.isNaN(code)) {
            cellsOf(code).add(tile.row() + row, tile.col() + from, tile.col() + to);
          }
          from = to;
        }
      }
    }
  }

  private CellMask.Builder cellsOf(float code) {
    if (Math.abs(code) >= CODE_LIMIT) {
      throw new InputException(
          source
              + " holds "
              + Numbers.digits(code, 4)
              + ", and a class must be below "
              + Numbers.whole(CODE_LIMIT)
              + ". Number the classes from 1, or declare that value as the file's no-data value.");
    }
    if (code != (int) code) {
      throw new InputException(
          source
              + " holds "
              + code
              + ", which is no class: "
              + KEY
              + " needs whole numbers. Sort its"
              + " values into classes first; if it was resampled, do so by nearest neighbour.");
    }
    CellMask.Builder cells =
        cellsByClass.computeIfAbsent(
            (int) code, unused -> new CellMask.Builder(region.grid().window()));
    if (cellsByClass.size() > MOST_CLASSES) {
      throw new InputException(
          source
              + " has more than "
              + Numbers.whole(MOST_CLASSES)
              + " different values in the region, which is"
              + " too many for zones. If it is a quantity such as elevation, sort it into classes"
              + " first; if they are areas, give their polygons as zones.boundary.");
    }
    return cells;
  }

  private void checkNames(Path file, SortedMap<Integer, String> names) {
    List<Integer> absent =
        names.keySet().stream().filter(code -> !cellsByClass.containsKey(code)).toList();
    List<Integer> unnamed =
        cellsByClass.keySet().stream().filter(code -> !names.containsKey(code)).toList();
    if (absent.size() == names.size()) {
      throw new InputException(
          file
              + " names "
              + listed(absent)
              + ", but in the region "
              + source
              + " has only "
              + listed(unnamed)
              + ". Give the table that belongs to this raster, or remove zones.names.");
    }
    if (!absent.isEmpty()) {
      warnings.add(
          Warning.Kind.NOTE.of(
              "zones.names lists "
                  + listed(absent)
                  + ", which no cell of the region has, so the totals have no such row."));
    }
    if (!unnamed.isEmpty()) {
      warnings.add(
          Warning.Kind.INCOMPLETE.of(
              file
                  + " has no name for "
                  + listed(unnamed)
                  + ", so the number stands in. Add a row with a name"
                  + " for each; None and NA count as blank."));
    }
  }

  private static String listed(List<Integer> codes) {
    return (codes.size() == 1 ? "class " : "classes ")
        + codes.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
        + (codes.size() > MOST_LISTED ? " and " + (codes.size() - MOST_LISTED) + " more" : "");
  }

  private Zones zones(Map<Integer, String> names) {
    List<Integer> codes = List.copyOf(cellsByClass.keySet());
    List<CellMask> masks = cellsByClass.values().stream().map(CellMask.Builder::build).toList();
    cellsByClass.clear();
    Window all = region.grid().window();
    long cells = region.mask().count(all);
    long unassigned = cells - masks.stream().mapToLong(mask -> mask.count(all)).sum();
    if (unassigned > 0) {
      warnings.add(
          Warning.Kind.NOTE.of(
              KEY
                  + " has no class for "
                  + Numbers.whole((double) unassigned)
                  + " of the region's "
                  + Numbers.count(cells, "cell")
                  + ". The totals list them as unassigned."));
    }
    MaskOutlines outlines = new MaskOutlines(masks, region.grid());
    if (outlines.blockSide() > 1) {
      warnings.add(
          Warning.Kind.NOTE.of(
              "zones.geojson outlines the classes in blocks of  "
                  + outlines.blockSide()
                  + " x "
                  + outlines.blockSide()
                  + " cells, to stay small. The totals go by each cell's class."));
    }
    return new Zones(
        "zone",
        IntStream.range(0, codes.size())
            .mapToObj(
                i ->
                    new Zones.Zone(
                        names.getOrDefault(codes.get(i), "class " + codes.get(i)),
                        codes.get(i).toString(),
                        outlines.features().get(i),
                        masks.get(i)))
            .toList(),
        warnings);
  }
}
