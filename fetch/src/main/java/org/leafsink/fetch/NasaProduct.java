package org.leafsink.fetch;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.leafsink.crs.Crs;
import org.leafsink.fetch.earthdata.Cmr;
import org.leafsink.fetch.earthdata.Granule;
import org.leafsink.fetch.http.Gate;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.RemoteFile;
import org.leafsink.fetch.http.Retries;
import org.leafsink.files.DataFile;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.toml.Globs;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.raster.RasterFile;
import org.leafsink.text.Numbers;
import org.locationtech.jts.geom.Envelope;

/**
 * A month or year of one of NASA's products, from NASA or from an open copy.
 *
 * @param makers the credit that it asks for
 * @param versions the first of those that have the most files of the span is used, alone
 * @param names what a file may be called. Group 1 is the same for all processings of one granule
 * @param typicalBytes the size of one file, for estimates
 * @param tiles those to take, by a part of their names; empty for a product without tiles
 */
record NasaProduct(
    Order order,
    Order.Input input,
    String title,
    String makers,
    Archive archive,
    List<Cmr.Dataset> versions,
    YearMonth first,
    Pattern names,
    String suffix,
    Cadence cadence,
    double typicalBytes,
    List<String> tiles)
    implements Product {

  static final List<String> NO2_VERSIONS = List.of("003", "004");

  private static final Pattern NO2_VERSION = Pattern.compile("OMNO2d_\\d{4}m\\d{4}_v(\\d{3})");
  private static final long MOST_BYTES = 1L << 30;

  /** MODIS has 36 by 18 tiles. */
  private static final Squares MODIS_TILES =
      new Squares(
          Crs.MODIS,
          -Math.PI * Crs.MODIS_RADIUS_M,
          Math.PI / 2 * Crs.MODIS_RADIUS_M,
          Math.PI / 18 * Crs.MODIS_RADIUS_M);

  static NasaProduct lai(Order order) {
    return new NasaProduct(
        order,
        Order.Input.LAI,
        "MODIS 8-day leaf area",
        "Myneni, Knyazikhin and Park (2021), NASA LP DAAC, doi:10.5067/MODIS/MCD15A2H.061",
        order.choices().noLogin()
            ? new PlanetaryComputer(order.services().planetary())
            : new Archive.Earthdata(order.services().cmr()),
        List.of(new Cmr.Dataset("MCD15A2H", "061", "LPCLOUD")),
        YearMonth.of(2002, 7),
        Pattern.compile("(MCD15A2H\\.A\\d{7}\\.h\\d\\dv\\d\\d)(?:\\.\\d{1,20}){1,2}\\.hdf"),
        "hdf",
        Cadence.EIGHT_DAYS,
        10e6,
        MODIS_TILES.touching(order.place().outline(), 0).stream()
            .map(tile -> Numbers.format("h%02dv%02d", tile.col(), tile.row()))
            .toList());
  }

  static NasaProduct no2(Order order) {
    boolean open = order.choices().noLogin();
    if (open && order.inputs().contains(Order.Input.NO2)) {
      OmiBucket.require(order.span());
    }
    String suffix = open ? "tif" : "he5";
    return new NasaProduct(
        order,
        Order.Input.NO2,
        "OMI daily tropospheric NO2",
        "NASA GES DISC",
        open
            ? new OmiBucket(order.services().omi())
            : new Archive.Earthdata(order.services().cmr()),
        (open ? List.of("003") : order.choices().no2Version().map(List::of).orElse(NO2_VERSIONS))
            .stream().map(version -> new Cmr.Dataset("OMNO2d", version, "GES_DISC")).toList(),
        YearMonth.of(2004, 10),
        Pattern.compile("(OMI-Aura_L3-OMNO2d_\\d{4}m\\d{4})_[\\w-]{1,60}\\." + suffix),
        suffix,
        Cadence.DAILY,
        open ? 4e6 : 10e6,
        List.of());
  }

  static NasaProduct nldas(Order order) {
    return new NasaProduct(
        order,
        Order.Input.WEATHER,
        "NLDAS-2 hourly weather",
        "NASA GES DISC",
        new Archive.Earthdata(order.services().cmr()),
        List.of(new Cmr.Dataset("NLDAS_FORA0125_H", "2.0", "GES_DISC")),
        YearMonth.of(1979, 1),
        Pattern.compile("(NLDAS_FORA0125_H\\.A\\d{8}\\.\\d{4})\\.020\\.nc"),
        "nc",
        Cadence.HOURLY,
        1.9e6,
        List.of());
  }

  /** Refuses a span that the product cannot have. */
  NasaProduct checked() {
    if (order.inputs().contains(input) && order.span().first().isBefore(first.atDay(1))) {
      throw new InputException(
          versions.get(0).shortName()
              + " starts in "
              + first
              + ". Choose a later --year"
              + (order.span().isYear() ? "" : " and --month")
              + ", or leave "
              + input
              + " out with --only.");
    }
    return this;
  }

  /** A chosen version has a folder to itself, where no other run file's pattern finds it. */
  private String folder() {
    return input.name().toLowerCase(Locale.ROOT)
        + "/"
        + order.span()
        + order
            .choices()
            .no2Version()
            .filter(unused -> input == Order.Input.NO2 && !archive.isCopy())
            .map(version -> "-v" + version)
            .orElse("");
  }

  @Override
  public List<String> plan() {
    return List.of(
        versions.get(0)
            + versions.stream()
                .skip(1)
                .map(other -> " (or else " + other.version() + ")")
                .collect(Collectors.joining())
            + ", "
            + title
            + ", found through "
            + archive.base(),
        switch (cadence) {
              case EIGHT_DAYS -> "tiles " + String.join(" ", tiles);
              case DAILY -> "one global file a day";
              case HOURLY -> "one file an hour, of all the contiguous states";
            }
            + ", for "
            + order.span()
            + (archive.isCopy() ? "; needs no login" : "; needs an Earthdata login"),
        Numbers.count(files(), "file") + ", " + Sizes.about(aboutBytes()));
  }

  private long files() {
    return (long) cadence.starts(order.span()).size() * Math.max(1, tiles.size());
  }

  @Override
  public double aboutBytes() {
    return typicalBytes * (double) files();
  }

  @Override
  public String pattern() {
    return folder() + "/*." + suffix;
  }

  @Override
  public boolean needsLogin() {
    return !archive.isCopy();
  }

  @Override
  public Gate gate() {
    return archive.gate();
  }

  @Override
  public String settings() {
    return archive instanceof OmiBucket ? OmiBucket.SETTINGS : "";
  }

  /** Of several versions, it names those that are in the folder. */
  @Override
  public String credit() {
    Set<String> found = no2VersionsIn(pattern());
    String version =
        found.isEmpty()
            ? versions.stream().map(Cmr.Dataset::version).collect(Collectors.joining(" or "))
            : String.join(" and ", found);
    return title
        + ": "
        + versions.get(0).shortName()
        + " version "
        + version
        + ", "
        + makers
        + (found.equals(Set.of("003")) ? ", doi:10.5067/Aura/OMI/DATA3007" : "")
        + (archive.isCopy() ? ", from " + archive.title() : "")
        + "."
        + thinMonths();
  }

  /** The credit takes an open copy's gaps into the report. */
  private String thinMonths() {
    List<String> fetched =
        Globs.expand(order.dir(), pattern()).stream()
            .map(file -> file.getFileName().toString())
            .toList();
    return archive.isCopy() ? new Holes(fetched, cadence, order.span(), tiles).thinMonths() : "";
  }

  private Set<String> no2VersionsIn(String files) {
    return input != Order.Input.NO2
        ? Set.of()
        : Globs.expand(order.dir(), files).stream()
            .flatMap(file -> NO2_VERSION.matcher(file.getFileName().toString()).results())
            .map(found -> found.group(1))
            .collect(Collectors.toCollection(TreeSet::new));
  }

  /** One pattern takes all files of a span, so a fetch that goes on keeps to their version. */
  private List<Cmr.Dataset> versionsThatFitFolder() {
    Set<String> begun = no2VersionsIn(pattern());
    if (begun.size() > 1) {
      throw new InputException(
          order.dir().resolve(folder())
              + " holds OMNO2d versions "
              + String.join(" and ", begun)
              + ", which are different retrievals. Move one away, or choose one with"
              + " --no2-version.");
    }
    List<Cmr.Dataset> same =
        versions.stream().filter(each -> begun.contains(each.version())).toList();
    return same.isEmpty() ? versions : same;
  }

  private void warnOfOtherVersions(String taken, Consumer<Warning> warnings) {
    no2VersionsIn("no2/*/OMI*").stream()
        .filter(other -> !other.equals(taken))
        .forEach(
            other ->
                warnings.accept(
                    Warning.Kind.DOUBTFUL.of(
                        "NO2: this is OMNO2d version "
                            + taken
                            + ", but the folder also holds version "
                            + other
                            + ", which is another retrieval. Runs that you compare need the same"
                            + " one; choose it with --no2-version.")));
  }

  @Override
  public List<List<RemoteFile>> list(Http http, Retries retries, Consumer<Warning> warnings)
      throws IOException {
    Envelope box = order.place().outline().geometry().getEnvelopeInternal().copy();
    // The search knows a tile's curved edges only roughly.
    box.expandBy(0.5);
    List<Granule> best = List.of();
    List<Cmr.Dataset> wanted = versionsThatFitFolder();
    Cmr.Dataset taken = wanted.get(0);
    for (Cmr.Dataset version : wanted) {
      if (!lacking(best).isEmpty()) {
        List<Granule> found =
            newest(
                archive.search(
                    new Archive.Query(
                        version, order.span().start(), cadence.lastOf(order.span()), box),
                    http,
                    retries),
                warnings);
        if (startsWithin(found) > startsWithin(best)) {
          best = found;
          taken = version;
        }
      }
    }
    if (archive.isCopy()) {
      new Holes(best.stream().map(Granule::name).toList(), cadence, order.span(), tiles)
          .report(input, archive, warnings);
    }
    if (best.isEmpty()) {
      throw new InputException(
          "NASA's search has no "
              + versions.get(0).shortName()
              + (input == Order.Input.NO2 && versions.size() == 1
                  ? " version " + taken.version()
                  : "")
              + " granule over "
              + order.place().code()
              + " in "
              + order.span()
              + ". Choose another "
              + order.span().noun()
              + "; the latest appear after some days.");
    }
    if (!archive.isCopy()) {
      warnOfGaps(best, warnings);
    }
    warnOfStrays(best, warnings);
    warnOfOtherVersions(taken.version(), warnings);
    return best.stream().map(granule -> List.of(remote(granule))).toList();
  }

  private Set<LocalDateTime> starts(List<Granule> granules) {
    return granules.stream()
        .flatMap(granule -> cadence.startOf(granule.name()).stream())
        .collect(Collectors.toSet());
  }

  /** Returns the times at which a granule is due, but none starts. */
  private List<LocalDateTime> lacking(List<Granule> granules) {
    Set<LocalDateTime> found = starts(granules);
    return cadence.starts(order.span()).stream().filter(time -> !found.contains(time)).toList();
  }

  /** Counts the times within the span at which some granule starts. */
  private long startsWithin(List<Granule> granules) {
    return starts(granules).stream()
        .filter(time -> !time.isBefore(order.span().start()) && time.isBefore(order.span().end()))
        .count();
  }

  /** Only a name of the product's own pattern is ever used, so none can lead out of the folder. */
  private List<Granule> newest(List<List<Granule>> records, Consumer<Warning> warnings) {
    Map<String, Granule> newest = new TreeMap<>();
    int strange = 0;
    for (List<Granule> record : records) {
      Optional<Granule> found =
          record.stream().filter(granule -> names.matcher(granule.name()).matches()).findFirst();
      strange += found.isEmpty() ? 1 : 0;
      found
          .filter(granule -> isWanted(granule.name()))
          .ifPresent(
              granule ->
                  newest.merge(
                      names.matcher(granule.name()).replaceFirst("$1"),
                      granule,
                      (a, b) -> a.name().compareTo(b.name()) >= 0 ? a : b));
    }
    if (strange > 0) {
      warnings.accept(
          Warning.Kind.INCOMPLETE.of(
              input
                  + ": "
                  + Numbers.count(strange, "search result")
                  + " left out, with no link to a file that is named as this product's are."));
    }
    return List.copyOf(newest.values());
  }

  /** The search also finds the neighbours of the tiles, and of the span. */
  private boolean isWanted(String name) {
    return (tiles.isEmpty() || tiles.stream().anyMatch(name::contains))
        && cadence.startOf(name).filter(start -> cadence.reaches(start, order.span())).isPresent();
  }

  private void warnOfGaps(List<Granule> granules, Consumer<Warning> warnings) {
    long dates = starts(granules).size();
    List<LocalDateTime> lacking = lacking(granules);
    int due = cadence.starts(order.span()).size();
    if (!lacking.isEmpty() && (tiles.isEmpty() || order.isPeriod())) {
      warnings.accept(
          Warning.Kind.INCOMPLETE.of(
              input
                  + ": NASA has only "
                  + Numbers.whole(due - lacking.size())
                  + " of the "
                  + order.span().noun()
                  + "'s "
                  + Numbers.count(due, cadence.noun())
                  + ". The first that it lacks is "
                  + (cadence == Cadence.HOURLY
                      ? lacking.get(0) + " UTC"
                      : lacking.get(0).toLocalDate().toString())
                  + "."));
    }
    for (String tile : tiles) {
      long count = granules.stream().filter(granule -> granule.name().contains(tile)).count();
      if (count < dates) {
        warnings.accept(
            Warning.Kind.INCOMPLETE.of(
                input
                    + ": NASA has tile "
                    + tile
                    + " for only "
                    + count
                    + " of "
                    + Numbers.count(dates, "date")
                    + "."));
      }
    }
  }

  private void warnOfStrays(List<Granule> granules, Consumer<Warning> warnings) {
    Set<String> listed = granules.stream().map(Granule::name).collect(Collectors.toSet());
    Globs.expand(order.dir(), pattern()).stream()
        .filter(
            file ->
                !listed.contains(file.getFileName().toString())
                    && isWanted(file.getFileName().toString()))
        .forEach(
            file ->
                warnings.accept(
                    Warning.Kind.DOUBTFUL.of(
                        file
                            + " is not in the archive's list now, but a run would read it too. If"
                            + " it is an older processing, move it away.")));
  }

  private RemoteFile remote(Granule granule) {
    return new RemoteFile(
        granule.uri(),
        order.dir().resolve(folder()).resolve(granule.name()),
        granule.bytes(),
        granule.aboutBytes() > 0 ? granule.aboutBytes() : typicalBytes,
        granule.checksum(),
        MOST_BYTES,
        input == Order.Input.LAI ? NasaProduct::checkLai : NasaProduct::check);
  }

  /** A copy gives no size or checksum, so the fields that a run reads are decoded. */
  private static void checkLai(Path file) {
    try (Scratch scratch = new Scratch()) {
      RasterFile raster = DataFile.in(file, scratch).get(0).open();
      List<String> fields =
          raster.variables().stream()
              .filter(
                  name ->
                      raster.variables().size() == 1 || name.matches("(.*/)?(Lai_\\w+|FparLai_QC)"))
              .toList();
      if (fields.isEmpty()) {
        throw Faults.damaged(file, "it holds no leaf area");
      }
      fields.forEach(
          field -> raster.bands(field).forEach(band -> band.pixels().read(band.grid().window())));
    }
  }

  /** HDF5 is opened, which finds a cut. */
  private static void check(Path file) {
    try (Scratch scratch = new Scratch()) {
      DataFile.in(file, scratch).stream()
          .filter(DataFile::holdsArrays)
          .forEach(data -> ArrayFile.open(data.path(), data.source()).close());
    }
  }
}
