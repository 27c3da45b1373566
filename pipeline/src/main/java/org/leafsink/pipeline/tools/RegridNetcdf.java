package org.leafsink.pipeline.tools;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.leafsink.grid.Grid;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.reuse.Version;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.netcdf.CfWriter;
import org.leafsink.pipeline.results.NetcdfMaps;
import org.leafsink.pipeline.tiles.MapFile;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.pipeline.tiles.TileJob;
import org.leafsink.raster.Band;
import org.leafsink.regrid.ChunkCache;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;
import org.leafsink.tiff.MapFormat;

/**
 * Regrids maps into one CF netCDF file, each with the share of every cell that had data. They pass
 * through temporary GeoTIFFs, so that no whole map is held in memory.
 */
record RegridNetcdf(Regridding how, Grid grid, Workers workers, Progress progress) {
  private static final String HISTORY = "leafsink regrid";
  private static final String SHARE = "_valid_share";

  private record Regridded(Band values, Band shares) {}

  void write(
      List<RegridVariable> variables, Path dir, String name, List<Path> inputs, Scratch scratch)
      throws IOException {
    if ((long) grid.cols() * grid.rows() > CfWriter.MOST_DESCRIBED_CELLS) {
      throw new InputException(
          name
              + " would have more than "
              + Numbers.whole(CfWriter.MOST_DESCRIBED_CELLS)
              + " cells, which is too many for netCDF. Choose larger cells, or give --out a"
              + " folder.");
    }
    try (OutputFolder folder = OutputFolder.take(dir)) {
      List<String> ours = isOurs(dir.resolve(name)) ? List.of(name) : List.of();
      folder.checkFree(List.of(name), ours, inputs);
      CfWriter file = new CfWriter(grid);
      file.describeCells();
      List<LocalDateTime> times =
          variables.stream()
              .filter(RegridVariable::series)
              .flatMap(each -> each.bands().stream())
              .map(band -> requireNonNull(band.time()))
              .distinct()
              .sorted()
              .toList();
      if (!times.isEmpty()) {
        file.times(times, List.of());
      }
      Set<String> taken = new HashSet<>(CfWriter.OWN_NAMES);
      ChunkCache cache = new ChunkCache();
      for (RegridVariable variable : variables) {
        List<Regridded> maps = new ArrayList<>();
        for (List<Band> bands : variable.maps()) {
          maps.add(regrid(variable.name(), bands, cache, scratch.newFolder()));
        }
        add(file, freeName(variable.name(), taken), variable, maps, times);
      }
      file.write(
          folder.staging().resolve(name),
          Json.object(
              "title",
              variables.stream()
                  .map(RegridVariable::description)
                  .distinct()
                  .collect(Collectors.joining("; ")),
              "source",
              "leafsink " + Version.NUMBER,
              "history",
              HISTORY));
      folder.commit(List.of(name), ours);
    }
  }

  /** CDO and NCO add to the history, so a file that they have worked on is the user's. */
  private static boolean isOurs(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (ArrayFile arrays = ArrayFile.open(file, file.toString())) {
      return arrays.attribute("history").equals(HISTORY);
    } catch (InputException e) {
      return false;
    }
  }

  /** Returns a name that CF allows and that no other variable has, and takes it. */
  private static String freeName(String wanted, Set<String> taken) {
    String plain = wanted.replaceAll("[^A-Za-z0-9]+", "_").replaceAll("^_|_$", "");
    String base =
        plain.isEmpty() ? "map" : Character.isDigit(plain.charAt(0)) ? "map_" + plain : plain;
    String name = base;
    for (int k = 2; taken.contains(name) || taken.contains(name + SHARE); k++) {
      name = base + "_" + k;
    }
    taken.addAll(List.of(name, name + SHARE));
    return name;
  }

  private Regridded regrid(String name, List<Band> bands, ChunkCache cache, Path folder)
      throws IOException {
    List<MapFile> maps =
        List.of(
            new MapFile.Plain("values.tif", how.format(bands.get(0), name)),
            new MapFile.Plain("shares.tif", MapFormat.of("", "1")));
    new TileJob(
            Text.withoutSuffix(bands.get(0).source().replaceFirst(".*[/\\\\]", "")),
            how.stage(bands, grid, cache, true),
            maps,
            grid,
            folder)
        .writeMaps(workers, progress);
    MapFolder written = new MapFolder(folder);
    return new Regridded(written.band("values.tif"), written.band("shares.tif"));
  }

  private void add(
      CfWriter file,
      String name,
      RegridVariable variable,
      List<Regridded> maps,
      List<LocalDateTime> times) {
    Map<String, Object> ofValues = attributes(name, variable);
    Map<String, Object> ofShares =
        Json.object("long_name", "Share of the cell that had data for " + name, "units", "1");
    if (!variable.series()) {
      file.add(new CfWriter.Layer(name, maps.get(0).values(), ofValues));
      file.add(new CfWriter.Layer(name + SHARE, maps.get(0).shares(), ofShares));
      return;
    }
    // A date that only another series has is unmapped in this one.
    Regridded unmapped =
        new Regridded(
            maps.get(0).values().without(any -> true),
            maps.get(0).shares().encoded(maps.get(0).shares().encoding().converted(0, 0, "1")));
    List<Regridded> steps = new ArrayList<>(Collections.nCopies(times.size(), unmapped));
    for (int i = 0; i < maps.size(); i++) {
      steps.set(times.indexOf(variable.bands().get(i).time()), maps.get(i));
    }
    file.add(name, steps.stream().map(Regridded::values).toList(), ofValues);
    file.add(name + SHARE, steps.stream().map(Regridded::shares).toList(), ofShares);
  }

  private Map<String, Object> attributes(String name, RegridVariable variable) {
    MapFormat format = how.format(variable.bands().get(0), variable.description());
    Map<String, Object> attributes =
        NetcdfMaps.attributes(
            how.method() == Regridding.Method.MEAN ? variable.description() : format.description(),
            format.unit());
    if (format.unit().isEmpty()) {
      attributes.remove("units");
    }
    boolean majority = how.method() == Regridding.Method.MAJORITY;
    String total = "The total is the sum of " + name + " * cell_area";
    String least = Numbers.exact(how.minValidShare());
    attributes.putAll(
        Json.object(
            "cell_methods",
            (majority ? "area: mode" : "area: mean")
                + (how.conserve()
                    ? " (no data counted as zero)"
                    : " (over the part that had data)"),
            "ancillary_variables",
            name + SHARE,
            "comment",
            how.conserve()
                ? total + "."
                : ((majority ? "" : total + " * " + name + SHARE + ". ")
                        + (how.minValidShare() == 0
                            ? ""
                            : "Cells whose valid share is below " + least + " have no value."))
                    .strip(),
            "source",
            variable.files()));
    return attributes;
  }
}
