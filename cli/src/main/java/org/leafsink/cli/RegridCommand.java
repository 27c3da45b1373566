package org.leafsink.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.InputException;
import org.leafsink.pipeline.tools.RegridRun;
import org.leafsink.pipeline.tools.Regridding;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Put rasters on another grid by exact area.",
    footer = "%nExample: leafsink regrid flux_day.tif --like model.nc --conserve --out on_model")
final class RegridCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private ThreadsOption threads;

  @Parameters(arity = "1..*", paramLabel = "FILES", description = "Rasters, or patterns for them.")
  private List<String> patterns;

  @Mixin private GridOptions grid;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "mean (default), share or majority.")
  private Regridding.@Nullable Method method;

  @Option(
      names = "--classes",
      split = ",",
      paramLabel = "CODE",
      description = "The classes whose share to map.")
  private Set<Integer> classes = new TreeSet<>();

  @Option(
      names = "--conserve",
      description = "Count no data as zero and average over the whole cell, which keeps the total.")
  private boolean conserve;

  @Option(
      names = "--min-valid-share",
      paramLabel = "SHARE",
      description = "The least valid part of a cell that has a value (default: 0.5).")
  private double minValidShare = 0.5;

  @Option(
      names = "--nodata",
      split = ",",
      paramLabel = "VALUE",
      description = "Stored values to treat as no data, beside the declared one.")
  private Set<Float> noData = new TreeSet<>();

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "The variable of a netCDF or HDF file.")
  private String variable = "";

  @Option(
      names = "--weight",
      paramLabel = "RASTER",
      description = "A map by which to weigh the mean, such as forest fraction.")
  private @Nullable Path weight;

  @Option(
      names = "--weight-variable",
      paramLabel = "NAME",
      description = "The variable of that map, in a netCDF or HDF file.")
  private String weightVariable = "";

  @Option(
      names = "--mosaic",
      description = "Join all files into one map; the first valid one wins.")
  private boolean mosaic;

  @Option(
      names = {"--out", "-o"},
      paramLabel = "PATH",
      description =
          "A folder (default: outputs/regridded), a .tif for one map, or a .nc for CF netCDF.")
  private Path out = Path.of("outputs", "regridded");

  @Override
  public void run() {
    Regridding how =
        new Regridding(
            method != null
                ? method
                : classes.isEmpty() ? Regridding.Method.MEAN : Regridding.Method.SHARE,
            classes,
            conserve,
            minValidShare,
            noData);
    if (weight == null && !weightVariable.isEmpty()) {
      throw new InputException(
          "--weight-variable picks a variable of --weight. Give both, or neither.");
    }
    new RegridRun(
            how,
            grid.target(),
            weight == null ? null : new RegridRun.Weight(weight, weightVariable),
            threads.workers(),
            new Terminal(spec.commandLine().getErr()))
        .run(patterns, variable, mosaic, out)
        .forEach(spec.commandLine().getOut()::println);
  }
}
