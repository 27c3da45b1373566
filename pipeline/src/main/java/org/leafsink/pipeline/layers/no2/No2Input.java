package org.leafsink.pipeline.layers.no2;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.files.DataFile;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.physics.No2Unit;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.HiddenFills;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Seasons;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.settings.InputFiles;
import org.leafsink.pipeline.settings.No2ModelSettings;
import org.leafsink.pipeline.settings.No2Settings;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.raster.Band;
import org.leafsink.regrid.CellSums;
import org.leafsink.regrid.Mosaic;
import org.leafsink.text.Numbers;

/** The NO2 of the day, or of the night: its files, checked and sorted into months. */
final class No2Input {
  /** A retrieval or a model hardly ever gives exactly zero. */
  private static final double MOST_ZEROS = 0.05;

  private final No2Settings settings;
  private final TimeOfDay time;
  private final RasterAccess sources;
  private final Seasons seasons;
  private final List<Optional<No2Field>> fields;

  /** Starts the names of its keys and counters. */
  private final String prefix;

  No2Input(
      No2Settings settings,
      TimeOfDay time,
      Optional<Period> period,
      RasterAccess sources,
      Findings findings) {
    this.settings = settings;
    this.time = time;
    this.sources = sources;
    prefix = time.pick("", "night_");
    InputFiles named = time.pick(settings.files(), settings.nightFiles());
    seasons = new Seasons(period, named);
    List<DataFile> data =
        seasons.withoutRepeats(sources.unpack(named.all()), file -> List.of(), key(), findings);
    List<No2File> files = sources.workers().map(data, this::checked);
    files.forEach(file -> file.warnings().forEach(findings::warn));
    No2File.Kind product = product(data, files);
    List<No2File.Gridded> grids =
        files.stream()
            .flatMap(file -> file.grids().stream())
            .filter(grid -> inDates(grid.band().time(), grid.band().source()))
            .map(grid -> grid.without(settings.noData()))
            .toList();
    List<No2File.Swath> swaths =
        files.stream()
            .flatMap(file -> file.swaths().stream())
            .filter(swath -> inDates(swath.time(), swath.source()))
            .toList();
    int all = files.stream().mapToInt(file -> file.grids().size() + file.swaths().size()).sum();
    findings.leftOut().add(prefix + "rasters_outside_dates", all - grids.size() - swaths.size());
    if (grids.isEmpty() && swaths.isEmpty()) {
      throw seasons.noDate(data.get(0).source(), "no2", key());
    }
    List<@Nullable LocalDateTime> times =
        Stream.concat(
                grids.stream().map(grid -> grid.band().time()),
                swaths.stream().map(No2File.Swath::time))
            .toList();
    checkHours(product, times, data.get(0), findings);
    StringBuilder fact =
        new StringBuilder(
            prefix.replace("_", ": ")
                + product.name()
                + ", "
                + Numbers.count(data.size(), "file")
                + ", "
                + (swaths.isEmpty()
                    ? Numbers.count(grids.size(), "band")
                    : Numbers.count(swaths.size(), "swath"))
                + ", "
                + findings.dated(times.stream())
                + ", "
                + files.stream()
                    .map(file -> file.kind().screening().toString())
                    .distinct()
                    .collect(Collectors.joining(" or "))
                + ", ");
    fields = swaths.isEmpty() ? gridded(grids, fact, findings) : footprints(swaths, fact, findings);
    List<No2Unit> units =
        Stream.concat(
                grids.stream().map(No2File.Gridded::unit), swaths.stream().map(No2File.Swath::unit))
            .distinct()
            .toList();
    if (settings.unit().filter(given -> !units.contains(given.unit())).isPresent()
        && product.screening() != No2File.Screening.NONE
        && settings.nightFiles().isEmpty()) {
      findings.warn(Warning.Kind.UNUSED.of("no2.unit is not used: the product has its own unit."));
    }
    boolean profiled = time == TimeOfDay.DAY && settings.hasProfile();
    if (profiled && !units.stream().allMatch(No2Unit::isColumn)) {
      throw new InputException(
          data.get(0).source()
              + " gives NO2 at the surface already"
              + (product.throughProfile() ? ", through its own profiles" : "")
              + ", so [no2.model] has no column to bring down. Give no2.files a column, or set "
              + No2ModelSettings.PROFILE
              + " = false.");
    }
    findings.fact(
        fact
            + ", "
            + units.stream().map(No2Unit::toString).collect(Collectors.joining(" and "))
            + (profiled
                ? " through a model's profile"
                : units.stream().anyMatch(No2Unit::isColumn)
                    ? "; "
                        + Numbers.digits(100 * settings.boundaryLayerShare(), 4)
                        + " % of the column spread through the day mixing height"
                    : product.throughProfile() ? " through each pixel's a priori profile" : ""));
  }

  private String key() {
    return "no2." + prefix + "files";
  }

  private List<Double> hours() {
    return time.pick(settings.localHours(), settings.nightLocalHours());
  }

  private No2File.Kind product(List<DataFile> data, List<No2File> files) {
    No2File.Kind first = files.get(0).kind();
    IntStream.range(0, files.size())
        .filter(i -> !files.get(i).kind().name().equals(first.name()))
        .findFirst()
        .ifPresent(
            i -> {
              throw new InputException(
                  key()
                      + " mixes products: "
                      + data.get(0).source()
                      + " is "
                      + first.name()
                      + " and "
                      + data.get(i).source()
                      + " is "
                      + files.get(i).kind().name()
                      + ". Their weights differ, so give one product.");
            });
    return first;
  }

  private List<Optional<No2Field>> gridded(
      List<No2File.Gridded> grids, StringBuilder fact, Findings findings) {
    HiddenFills.check(
        grids.stream().filter(grid -> grid.weights() == null).map(No2File.Gridded::band).toList(),
        settings.noData(),
        MOST_ZEROS,
        sources,
        findings);
    warnOfOneTimeTwice(grids, key(), findings);
    List<Mosaic<No2File.Gridded>> mosaics =
        sources.mosaics(grids, No2File.Gridded::band, false, key(), findings);
    fact.append(Findings.lattices(mosaics));
    return seasons.open(
        mosaics.stream()
            .flatMap(mosaic -> mosaic.pieces().stream())
            .map(Mosaic.Piece::item)
            .distinct()
            .toList(),
        grid -> grid.band().source(),
        grid -> grid.band().time(),
        ofSeason -> new GriddedNo2(ofSeason, hours(), sources),
        key(),
        Warning.Kind.ASSUMED,
        findings);
  }

  private List<Optional<No2Field>> footprints(
      List<No2File.Swath> swaths, StringBuilder fact, Findings findings) {
    List<SwathNo2> opened = new ArrayList<>();
    List<Optional<No2Field>> groups =
        seasons.open(
            swaths,
            No2File.Swath::source,
            No2File.Swath::time,
            ofSeason -> {
              opened.add(new SwathNo2(ofSeason, hours(), prefix, sources, findings));
              return opened.get(opened.size() - 1);
            },
            key(),
            Warning.Kind.ASSUMED,
            findings);
    long kept = opened.stream().mapToLong(SwathNo2::kept).sum();
    long cornerless = opened.stream().mapToLong(SwathNo2::swathsWithoutCorners).sum();
    String lost =
        "Left out for lack of pixel corners: "
            + Numbers.count(cornerless, "swath")
            + ". Download files that include all four corners.";
    if (kept == 0) {
      throw new InputException(
          swaths.get(0).source()
              + " has no usable pixel over the region, nor has any other of its swaths: they lie"
              + " outside it, or are fill or screened out. "
              + (cornerless == 0 ? "Add more days." : lost));
    }
    if (cornerless > 0) {
      findings.warn(Warning.Kind.INCOMPLETE.of(lost));
    }
    fact.append(Numbers.count(kept, "footprint")).append(" in longitude/latitude");
    return groups;
  }

  private boolean inDates(@Nullable LocalDateTime when, String source) {
    return settings.dates().admits(when, source) && seasons.admits(source, when);
  }

  /** Some files under some air. Months that have both in common are computed once. */
  private record InAir(No2Field field, No2Field.Conversion conversion) {}

  /**
   * Returns the map in ppb or, for a period, its mean and then each month's.
   *
   * @param conversions one for each month, or just one without a period
   */
  List<float[]> compute(Tile tile, List<No2Field.Conversion> conversions) {
    Set<No2Field> counted = new HashSet<>();
    return seasons.compute(
        tile,
        IntStream.range(0, fields.size())
            .mapToObj(
                month -> fields.get(month).map(field -> new InAir(field, conversions.get(month))))
            .toList(),
        group -> {
          CellSums sums = group.field.sums(tile, group.conversion);
          if (counted.add(group.field)) {
            tile.count(sums, No2File.COUNTERS.stream().map(name -> prefix + name).toList());
          }
          float[] ppb = sums.means(sources.region().minValidShare());
          for (int i = 0; i < ppb.length; i++) {
            ppb[i] = tile.inside()[i] ? ppb[i] : Float.NaN;
          }
          return ppb;
        },
        prefix + Seasons.FILLED);
  }

  private void checkHours(
      No2File.Kind product,
      List<@Nullable LocalDateTime> times,
      DataFile first,
      Findings findings) {
    String key = "no2." + prefix + "local_hours";
    long timesOfDay = Findings.hoursOfDay(times.stream());
    boolean timed =
        product.hours() == No2File.Hours.SCANS
            || (product.hours() == No2File.Hours.AS_STATED
                && times.stream()
                    .anyMatch(
                        when -> when != null && !when.toLocalTime().equals(LocalTime.MIDNIGHT)));
    if (!hours().isEmpty() && (!timed || times.stream().anyMatch(Objects::isNull))) {
      throw new InputException(
          first.source()
              + " has no times of day, so "
              + key
              + " cannot apply to it. Remove the key, or use TEMPO or an hourly grid.");
    }
    if (hours().isEmpty() && timed && timesOfDay > 3) {
      findings.warn(
          Warning.Kind.DOUBTFUL.of(
              "no2."
                  + prefix
                  + "files hold "
                  + timesOfDay
                  + " different hours of the day, and all are averaged. Choose among them with "
                  + key
                  + "."));
    }
  }

  private No2File checked(DataFile data) {
    No2File file =
        No2Products.open(data, settings, time.pick(settings.band(), settings.nightBand()), sources);
    if (!file.grids().isEmpty()
        && (file.grids().get(0).weights() == null
            || file.kind().screening() == No2File.Screening.NONE)) {
      GriddedNo2.checkUnit(file.grids().get(0).without(settings.noData()), sources);
    }
    if (time == TimeOfDay.NIGHT
        && (!file.swaths().isEmpty() || file.grids().get(0).weights() != null)) {
      throw new InputException(
          data.source()
              + " is "
              + file.kind().name()
              + ", which sees daylight only. Give no2.night_files a model's or a surface grid, or"
              + " use no2.night_factor.");
    }
    return file;
  }

  /** Two versions of one day differ in their bytes, and only the user knows which to keep. */
  private static void warnOfOneTimeTwice(
      List<No2File.Gridded> grids, String key, Findings findings) {
    Map<String, String> sources = new HashMap<>();
    for (No2File.Gridded grid : grids) {
      Band band = grid.band();
      String first =
          band.time() == null
              ? null
              : sources.putIfAbsent(band.time() + band.grid().identity(), band.source());
      if (first != null && !first.equals(band.source())) {
        findings.warn(
            Warning.Kind.DOUBTFUL.of(
                key
                    + ": "
                    + first
                    + " and "
                    + band.source()
                    + " have the same time and grid, and both are in the mean. Remove one if it"
                    + " repeats the other."));
        return;
      }
    }
  }
}
