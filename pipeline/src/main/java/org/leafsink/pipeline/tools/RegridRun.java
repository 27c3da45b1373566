package org.leafsink.pipeline.tools;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.files.DataFile;
import org.leafsink.grid.Grid;
import org.leafsink.input.InputException;
import org.leafsink.input.IoFailure;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.Manifest;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.toml.Globs;
import org.leafsink.jobs.toml.TomlFile;
import org.leafsink.pipeline.exchange.TargetGrid;
import org.leafsink.pipeline.layers.lai.LaiNames;
import org.leafsink.pipeline.tiles.MapFile;
import org.leafsink.pipeline.tiles.TileJob;
import org.leafsink.pipeline.tiles.TileStage;
import org.leafsink.raster.Band;
import org.leafsink.raster.Encoding;
import org.leafsink.raster.RasterFile;
import org.leafsink.tiff.GeoTiff;

/**
 * The exact regridder by itself: each band of each file becomes a map on the target grid.
 *
 * @param weight what weighs each pixel beside its area, if anything
 */
public record RegridRun(
    Regridding how,
    TargetGrid target,
    @Nullable Weight weight,
    Workers workers,
    Progress progress) {
  /**
   * A raster of weights.
   *
   * @param variable its name in the file, or ""
   */
  public record Weight(Path file, String variable) {}

  /** Regrids the files, and returns the maps that it wrote. They appear together or not at all. */
  public List<Path> run(List<String> patterns, String variable, boolean mosaic, Path out) {
    List<Path> files = Globs.expandAll(patterns);
    boolean single = out.toString().matches("(?i).*\\.tiff?");
    boolean netcdf = out.toString().matches("(?i).*\\.nc4?");
    if (netcdf && Files.isDirectory(out)) {
      throw new InputException(
          out
              + " is a folder, such as earlier releases made for this name, so the netCDF file"
              + " cannot be written there. Move or delete the folder, or give --out another name.");
    }
    Path dir = single || netcdf ? TomlFile.folderOf(out.toAbsolutePath()) : out;
    try (Scratch scratch = new Scratch()) {
      List<RegridSource> sources = open(files, variable, scratch);
      List<Band> all = sources.stream().flatMap(source -> source.bands().stream()).toList();
      List<TargetGrid.Source> grids =
          all.stream().map(band -> new TargetGrid.Source(band.source(), band.grid())).toList();
      List<Path> inputs = new ArrayList<>(files);
      Stream.ofNullable(target.like()).forEach(inputs::add);
      Stream.ofNullable(weight).map(Weight::file).forEach(inputs::add);
      Band weights = weight == null ? null : open(weight, scratch);
      if (netcdf) {
        new RegridNetcdf(how, target.around(grids, scratch), weights, workers, progress)
            .write(
                mosaic ? List.of(RegridVariable.mosaic(sources)) : RegridVariable.of(sources),
                dir,
                out.getFileName().toString(),
                inputs);
        return List.of(out);
      }
      Map<String, List<Band>> maps = byName(sources);
      if (mosaic) {
        maps = Map.of("mosaic.tif", all);
      }
      if (single && maps.size() > 1) {
        throw new InputException(
            out
                + " can hold one map, and there are "
                + maps.size()
                + ". Give --out a folder or a .nc file, or join them with --mosaic.");
      }
      if (single) {
        maps = Map.of(out.getFileName().toString(), all);
      }
      write(maps, target.around(grids, scratch).grid().northUp(), weights, dir, inputs);
      return single ? List.of(out) : maps.keySet().stream().map(dir::resolve).toList();
    } catch (IOException e) {
      throw new IoFailure("write the maps to " + dir, e);
    }
  }

  private List<RegridSource> open(List<Path> files, String variable, Scratch scratch) {
    List<DataFile> data =
        workers.map(files, file -> DataFile.in(file, scratch)).stream()
            .flatMap(List::stream)
            .toList();
    return workers.map(data, file -> source(file, variable));
  }

  private Band open(Weight raster, Scratch scratch) {
    how.checkWeighable();
    List<Band> bands = new ArrayList<>();
    for (DataFile data : DataFile.in(raster.file(), scratch)) {
      RasterFile file = data.open();
      String picked = file.pick(raster.variable(), "--weight-variable");
      for (Band band : file.bands(picked)) {
        bands.add(isModisLai(data, picked, band) ? Regridding.withoutLaiCodes(band) : band);
      }
    }
    if (bands.size() != 1) {
      throw new InputException(
          raster.file()
              + " holds "
              + bands.size()
              + " maps, and --weight takes one. Cut the file to the one that you want.");
    }
    return RegridMaps.asWeight(bands.get(0));
  }

  private static Map<String, List<Band>> byName(List<RegridSource> sources) {
    Map<String, List<Band>> maps = new LinkedHashMap<>();
    for (RegridSource source : sources) {
      for (int k = 0; k < source.bands().size(); k++) {
        String name = source.numbered(source.stem(), k) + ".tif";
        if (maps.put(name, List.of(source.bands().get(k))) != null) {
          throw new InputException(
              source.file().source()
                  + " has the same name as another file, so both would become "
                  + name
                  + ". Rename one, or regrid them apart.");
        }
      }
    }
    return maps;
  }

  private RegridSource source(DataFile data, String variable) {
    RasterFile file = data.open();
    String picked = file.pick(variable, "--variable");
    List<Band> bands = file.bands(picked);
    boolean modisLai =
        how.method() != Regridding.Method.SHARE && isModisLai(data, picked, bands.get(0));
    List<Band> dated = data.dated(bands);
    return new RegridSource(
        data,
        picked,
        dated.stream()
            .map(band -> how.screened(modisLai ? Regridding.withoutLaiCodes(band) : band))
            .toList(),
        RegridTimes.of(file, data.name(), picked, dated));
  }

  /** Tells the user if it is. */
  private boolean isModisLai(DataFile data, String variable, Band band) {
    Encoding encoding = band.encoding();
    boolean modisLai =
        !(variable + data.name()).contains("QC")
            && (LaiNames.isProductField(variable)
                || LaiNames.isProductField(data.name())
                || (encoding.type() == Encoding.Type.BYTE
                    && encoding.scale() == 0.1
                    && encoding.noData() == 255));
    if (modisLai) {
      progress.say(
          "note: " + data.name() + " is taken as MODIS LAI, whose codes 249 to 255 are no data.");
    }
    return modisLai;
  }

  private void write(
      Map<String, List<Band>> maps, Grid grid, @Nullable Band weights, Path dir, List<Path> inputs)
      throws IOException {
    List<String> names = List.copyOf(maps.keySet());
    List<RegridMaps.Prepared> prepared =
        workers.map(List.copyOf(maps.values()), new RegridMaps(how, grid, weights)::prepare);
    try (OutputFolder folder = OutputFolder.take(dir)) {
      List<String> ours =
          names.stream()
              .filter(
                  name ->
                      Manifest.isOurMap(dir.resolve(name))
                          && Regridding.describes(GeoTiff.description(dir.resolve(name))))
              .toList();
      folder.checkFree(names, ours, inputs);
      List<TileJob> jobs = new ArrayList<>();
      for (int i = 0; i < names.size(); i++) {
        Band first = requireNonNull(maps.get(names.get(i))).get(0);
        String of =
            RegridSource.nameOf(first.source())
                + (weights == null ? "" : ", weighted by " + RegridSource.nameOf(weights.source()));
        MapFile file = new MapFile.Plain(names.get(i), how.format(first, of));
        RegridMaps.Prepared map = prepared.get(i);
        TileStage stage = tile -> List.of(how.values(map.sums(tile.cells())));
        jobs.add(new TileJob(file.name(), stage, List.of(file), grid, folder.staging()));
      }
      if (RegridMaps.areMany(jobs.size(), workers)) {
        writeSideBySide(jobs, prepared);
      } else {
        for (int i = 0; i < jobs.size(); i++) {
          jobs.get(i).writeMaps(workers, progress);
          prepared.get(i).release();
        }
      }
      folder.commit(names, ours);
    }
  }

  private void writeSideBySide(List<TileJob> jobs, List<RegridMaps.Prepared> maps)
      throws IOException {
    try (Progress.Task task = progress.start("regrid", jobs.size(), "maps")) {
      workers.runAll(
          IntStream.range(0, jobs.size())
              .<Workers.FileTask>mapToObj(
                  i ->
                      () -> {
                        jobs.get(i).writeMaps(new Workers(1), line -> {});
                        maps.get(i).release();
                        task.step();
                      })
              .toList());
      task.done();
    }
  }
}
