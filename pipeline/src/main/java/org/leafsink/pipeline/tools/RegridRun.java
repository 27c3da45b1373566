package org.leafsink.pipeline.tools;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
import org.leafsink.pipeline.layers.lai.LaiNames;
import org.leafsink.pipeline.tiles.MapFile;
import org.leafsink.pipeline.tiles.TileJob;
import org.leafsink.pipeline.tiles.TileStage;
import org.leafsink.raster.Band;
import org.leafsink.raster.Encoding;
import org.leafsink.raster.RasterFile;
import org.leafsink.regrid.ChunkCache;
import org.leafsink.tiff.GeoTiff;

/** The exact regridder by itself: each band of each file becomes a map on the target grid. */
public record RegridRun(Regridding how, TargetGrid target, Workers workers, Progress progress) {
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
      List<Path> inputs = Stream.concat(files.stream(), Stream.ofNullable(target.like())).toList();
      if (netcdf) {
        new RegridNetcdf(how, target.around(all, scratch), workers, progress)
            .write(
                mosaic ? List.of(RegridVariable.mosaic(sources)) : RegridVariable.of(sources),
                dir,
                out.getFileName().toString(),
                inputs,
                scratch);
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
      write(maps, target.around(all, scratch), dir, inputs);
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
    Encoding encoding = bands.get(0).encoding();
    boolean modisLai =
        !(picked + data.name()).contains("QC")
            && (LaiNames.isProductField(picked)
                || LaiNames.isProductField(data.name())
                || (encoding.type() == Encoding.Type.BYTE
                    && encoding.scale() == 0.1
                    && encoding.noData() == 255));
    if (modisLai && how.method() != Regridding.Method.SHARE) {
      progress.say(
          "note: " + data.name() + " is taken as MODIS LAI, whose codes 249 to 255 are no data.");
    }
    return new RegridSource(
        data,
        picked,
        data.dated(bands).stream().map(band -> how.screened(band, modisLai)).toList());
  }

  private void write(Map<String, List<Band>> maps, Grid grid, Path dir, List<Path> inputs)
      throws IOException {
    ChunkCache cache = new ChunkCache();
    List<String> names = List.copyOf(maps.keySet());
    List<TileStage> stages =
        workers.map(List.copyOf(maps.values()), bands -> how.stage(bands, grid, cache, false));
    try (OutputFolder folder = OutputFolder.take(dir)) {
      List<String> ours =
          names.stream()
              .filter(
                  name ->
                      Manifest.isOurMap(dir.resolve(name))
                          && Regridding.describes(GeoTiff.description(dir.resolve(name))))
              .toList();
      folder.checkFree(names, ours, inputs);
      for (int i = 0; i < names.size(); i++) {
        List<Band> bands = requireNonNull(maps.get(names.get(i)));
        MapFile map =
            new MapFile.Plain(
                names.get(i),
                how.format(bands.get(0), bands.get(0).source().replaceFirst(".*[/\\\\]", "")));
        new TileJob(map.name(), stages.get(i), List.of(map), grid, folder.staging())
            .writeMaps(workers, progress);
      }
      folder.commit(names, ours);
    }
  }
}
