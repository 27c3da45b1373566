package org.leafsink.pipeline.layers.landcover;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.files.DataFile;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.layers.ChosenBands;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.lai.LaiNames;
import org.leafsink.pipeline.settings.BandChoice;
import org.leafsink.pipeline.settings.LandCoverSettings;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.tiles.TileStage;
import org.leafsink.raster.Band;
import org.leafsink.raster.RasterFile;
import org.leafsink.regrid.CellSums;
import org.leafsink.regrid.Mosaic;
import org.leafsink.regrid.Overlay;
import org.leafsink.regrid.Regridder;
import org.leafsink.regrid.ShareKernel;
import org.leafsink.text.Numbers;

/** The forest fraction: the regridded indicator of the forest classes. */
public final class ForestStage implements TileStage {
  /** What is left out as no forest class, in hectares. */
  public static final String OTHER_CLASSES_HA = "other_classes_ha";

  /** The part of the other classes that is NLCD's woody wetlands, in hectares. */
  public static final String WOODY_WETLANDS_HA = "woody_wetlands_ha";

  /** The Cropland Data Layer's water, towns and forest, which are NLCD's codes plus 100. */
  private static final Set<Integer> CROPLAND_OTHER = Set.of(111, 121, 122, 123, 124, 141, 142, 143);

  private static final Set<Integer> NLCD_NO_DATA = Set.of(0, 250, 255);
  private static final Pattern YEAR =
      Pattern.compile("(?i)(?:nlcd|lndcov|land.?cover|cover|lc)\\D*?(19[89]\\d|20[0-5]\\d)(?!\\d)");

  private final LandCoverSettings settings;
  private final double minValidShare;
  private final Overlay overlay;
  private final Grid grid;

  /** Whether it maps all forest, and so counts what that leaves out. */
  private final boolean countsRest;

  /** The fraction of all forest. */
  public record Parameters(LandCoverSettings settings) implements Recipe {

    @Override
    public StageName name() {
      return StageName.LAND_COVER;
    }

    @Override
    public List<Layer> maps() {
      return List.of(Maps.FOREST);
    }

    @Override
    public Optional<InputRasters> rasters() {
      return Optional.of(new InputRasters("land_cover.files", settings.files()));
    }

    @Override
    public TileStage open(RasterAccess sources, Findings findings) {
      return new ForestStage(settings, settings.forestClasses(), true, sources, findings);
    }
  }

  /** The fraction of one kind of forest, which has the {@code counted} classes among all. */
  public record OfKind(String kind, Set<Integer> counted, LandCoverSettings all) implements Recipe {

    @Override
    public StageName name() {
      return new StageName(kind);
    }

    @Override
    public List<Layer> maps() {
      return List.of(Maps.fraction(kind));
    }

    @Override
    public Optional<InputRasters> rasters() {
      return Optional.of(new InputRasters("land_cover.files", all.files()));
    }

    @Override
    public TileStage open(
        RasterAccess sources,
        Findings findings) { // What is found in these files is told once, with the land cover.
      return new ForestStage(
          new LandCoverSettings(
              all.files(), all.forestClasses(), LandCoverSettings.Mode.FRACTION, all.band()),
          counted,
          false,
          sources,
          new Findings());
    }
  }

  private ForestStage(
      LandCoverSettings settings,
      Set<Integer> counted,
      boolean countsRest,
      RasterAccess sources,
      Findings findings) {
    this.settings = settings;
    this.countsRest = countsRest;
    grid = sources.region().grid();
    minValidShare = sources.region().minValidShare();
    boolean nlcd = settings.isNlcd();
    // Outside NLCD, zero is often a class: in a forest mask it means "not forest".
    Set<Integer> noData = new TreeSet<>(nlcd ? NLCD_NO_DATA : Set.of(255));
    noData.removeAll(settings.forestClasses());
    List<DataFile> files = sources.unpack(settings.files());
    List<Band> bands =
        sources.workers().map(files, file -> open(file, nlcd, settings.band(), sources));
    if (nlcd) {
      checkLegend(bands, sources, findings);
    }
    String year = year(files);
    List<Mosaic<Band>> mosaics =
        sources.mosaics(bands, band -> band, true, "land_cover.files", findings);
    OptionalInt watched =
        countsRest && nlcd && !counted.contains(LandCoverSettings.WOODY_WETLANDS)
            ? OptionalInt.of(LandCoverSettings.WOODY_WETLANDS)
            : OptionalInt.empty();
    overlay =
        new Overlay(
            mosaics.stream()
                .map(
                    mosaic ->
                        new Regridder(
                            new ShareKernel(mosaic, counted, watched, noData, sources.cache()),
                            grid))
                .toList(),
            Overlay.Rule.FIRST_VALID);
    findings.fact(
        (nlcd ? "NLCD" : "classes")
            + year
            + ", "
            + Numbers.count(files.size(), "file")
            + ", "
            + Findings.lattices(mosaics)
            + "; forest is "
            + settings.forestClasses()
            + ", no data "
            + noData
            + " and any declared value");
  }

  private static Band open(DataFile data, boolean nlcd, BandChoice choice, RasterAccess sources) {
    RasterFile file = data.open();
    if (Stream.concat(Stream.of(data.name()), file.variables().stream())
        .anyMatch(LaiNames::isProductField)) {
      throw ClassCodes.notClasses(data, "it is a MODIS LAI file");
    }
    List<Band> bands =
        !choice.numbers().isEmpty()
            ? ChosenBands.of(
                    data, file, choice, () -> file.pick("", "land_cover.files"), "", sources)
                .bands()
            : file.variables().size() == 1 ? file.bands(file.variables().get(0)) : List.of();
    if (bands.size() != 1) {
      throw new InputException(
          data.source()
              + " has several bands, so it is an RGB picture without classes, or a series of years."
              + " Download the classes themselves, as one band, or choose a year with"
              + " land_cover.band.");
    }
    Band band = bands.get(0);
    if (band.encoding().isScaled()) {
      throw ClassCodes.notClasses(data, "it has a scale factor, as LAI has");
    }
    ClassCodes.check(data, band, nlcd, sources);
    return band;
  }

  /** In USDA's Cropland Data Layer, NLCD's forest codes are sugar beets, beans and potatoes. */
  private void checkLegend(List<Band> bands, RasterAccess sources, Findings findings) {
    Band band = bands.get(bands.size() / 2);
    float[] codes = sources.sample(band, stored -> stored > 0 && stored < 249);
    ToDoubleFunction<IntPredicate> share =
        test ->
            IntStream.range(0, codes.length).map(i -> (int) codes[i]).filter(test).count()
                / (double) codes.length;
    if (share.applyAsDouble(CROPLAND_OTHER::contains) > 0.1
        && Collections.disjoint(settings.forestClasses(), CROPLAND_OTHER)) {
      throw new InputException(
          band.source()
              + " is not NLCD: it has the codes of the Cropland Data Layer. For that, set"
              + " land_cover.forest_classes = [141, 142, 143].");
    }
    double foreign =
        share.applyAsDouble(
            code -> code < ClassCodes.LEAST_NLCD || code > ClassCodes.GREATEST_NLCD);
    if (foreign > 0.1 && settings.forestClasses().equals(LandCoverSettings.NLCD_FOREST)) {
      findings.warn(
          Warning.Kind.DOUBTFUL.of(
              band.source()
                  + " is not NLCD, as "
                  + Math.round(100 * foreign)
                  + " % of a sample has codes that NLCD lacks. Check land_cover.forest_classes"
                  + " against its legend."));
    }
  }

  /** Returns the year that the files' names agree on, after a space, or "". */
  private static String year(List<DataFile> files) {
    Map<String, String> byYear = new TreeMap<>();
    for (DataFile file : files) {
      Matcher year = YEAR.matcher(file.name());
      if (year.find()) {
        byYear.putIfAbsent(year.group(1), file.source() + " (" + year.group(1) + ")");
      }
    }
    if (byYear.size() > 1) {
      throw new InputException(
          "land_cover.files are of different years: "
              + String.join(", ", byYear.values())
              + ". They form one mosaic, so give one year.");
    }
    return byYear.keySet().stream().map(year -> " " + year).collect(Collectors.joining());
  }

  @Override
  public List<float[]> compute(Tile tile) {
    CellSums sums = overlay.sums(tile.cells(), tile.inside());
    float[] fraction = sums.means(minValidShare);
    if (countsRest) {
      countRest(tile, sums);
    }
    if (settings.mode() == LandCoverSettings.Mode.MAJORITY) {
      for (int i = 0; i < fraction.length; i++) {
        if (!Float.isNaN(fraction[i])) {
          fraction[i] = sums.sum()[i] / sums.weight()[i] > 0.5 + CellSums.MARGIN ? 1 : 0;
        }
      }
    }
    return List.of(fraction);
  }

  /** As with forest, the valid part of a cell stands for all of it. */
  private void countRest(Tile tile, CellSums sums) {
    double[] areaM2 = CellAreas.squareMetres(grid, tile.cells());
    double[] wetlands =
        sums.classes().getOrDefault(LandCoverSettings.WOODY_WETLANDS, new double[areaM2.length]);
    double otherM2 = 0;
    double wetlandsM2 = 0;
    for (int i = 0; i < areaM2.length; i++) {
      if (sums.isValid(i, minValidShare)) {
        otherM2 += areaM2[i] * (1 - sums.sum()[i] / sums.weight()[i]);
        wetlandsM2 += areaM2[i] * wetlands[i] / sums.weight()[i];
      }
    }
    tile.leftOut().add(OTHER_CLASSES_HA, otherM2 / 1e4);
    tile.leftOut().add(WOODY_WETLANDS_HA, wetlandsM2 / 1e4);
  }
}
