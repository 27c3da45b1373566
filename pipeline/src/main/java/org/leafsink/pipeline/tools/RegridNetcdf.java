package org.leafsink.pipeline.tools;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.reuse.Version;
import org.leafsink.netcdf.CfStream;
import org.leafsink.netcdf.CfWriter;
import org.leafsink.netcdf.FileGrid;
import org.leafsink.pipeline.results.NetcdfMaps;
import org.leafsink.raster.Band;
import org.leafsink.regrid.CellSums;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;
import org.leafsink.tiff.MapFormat;

/**
 * Regrids maps into one CF netCDF file, each with the share of every cell that had data. Each tile
 * is written as soon as it is computed.
 */
record RegridNetcdf(
    Regridding how, FileGrid like, @Nullable Band weight, Workers workers, Progress progress) {
  private static final String HISTORY = "leafsink regrid";
  private static final String SHARE = "_valid_share";

  /** One map of a variable; it has no bands on a date that only another series has. */
  private record Slot(String name, int step, List<Band> bands) {}

  void write(List<RegridVariable> variables, Path dir, String name, List<Path> inputs)
      throws IOException {
    Grid grid = like.grid();
    if ((long) grid.cols() * grid.rows() > CfWriter.MOST_DESCRIBED_CELLS) {
      throw new InputException(
          name
              + " would have more than "
              + Numbers.whole(CfWriter.MOST_DESCRIBED_CELLS)
              + " cells, which is too many for netCDF. Choose larger cells, or give --out a"
              + " folder.");
    }
    try (OutputFolder folder = OutputFolder.take(dir)) {
      List<String> ours =
          NetcdfMaps.hasHistory(dir.resolve(name), HISTORY) ? List.of(name) : List.of();
      folder.checkFree(List.of(name), ours, inputs);
      CfWriter file = new CfWriter(like);
      file.describeCells();
      List<Slot> slots =
          declare(file, variables.stream().map(each -> each.timed(progress)).toList());
      Map<String, Object> attributes =
          Json.object(
              "title",
              variables.stream()
                  .map(RegridVariable::description)
                  .distinct()
                  .collect(Collectors.joining("; ")),
              "source",
              "leafsink " + Version.NUMBER,
              "history",
              HISTORY);
      try (CfStream out = file.open(folder.staging().resolve(name), attributes)) {
        fill(out, slots, Text.withoutSuffix(name));
      }
      folder.commit(List.of(name), ours);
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

  /** Declares all variables, and returns their maps date by date, as readers will want them. */
  private List<Slot> declare(CfWriter file, List<RegridVariable> variables) {
    List<LocalDateTime> times =
        RegridTimes.writeAxis(
            variables.stream().map(RegridVariable::times).toList(), file, progress);
    Set<String> taken = new HashSet<>(CfWriter.OWN_NAMES);
    List<Slot> slots = new ArrayList<>();
    for (RegridVariable variable : variables) {
      String name = freeName(variable.name(), taken);
      file.declare(name, variable.series(), CfStream.Packing.PLAIN, attributes(name, variable));
      file.declare(
          name + SHARE,
          variable.series(),
          CfStream.Packing.DEFLATED,
          Json.object("long_name", "Share of the cell that had data for " + name, "units", "1"));
      if (variable.series()) {
        Map<LocalDateTime, List<Band>> byDate =
            variable.bands().stream()
                .collect(Collectors.groupingBy(band -> requireNonNull(band.time())));
        for (int step = 0; step < times.size(); step++) {
          slots.add(new Slot(name, step, byDate.getOrDefault(times.get(step), List.of())));
        }
      } else {
        slots.add(new Slot(name, 0, variable.bands()));
      }
    }
    slots.sort(Comparator.comparingInt(Slot::step));
    return slots;
  }

  private void fill(CfStream out, List<Slot> slots, String title) throws IOException {
    RegridMaps maps = new RegridMaps(how, like.grid(), weight);
    boolean byMap = RegridMaps.areMany(slots.size(), workers);
    int steps = byMap ? slots.size() : slots.size() * out.tiles().size();
    List<Optional<RegridMaps.Prepared>> prepared =
        slots.stream()
            .map(
                slot ->
                    Optional.of(slot.bands()).filter(bands -> !bands.isEmpty()).map(maps::prepare))
            .toList();
    try (Progress.Task task = progress.start(title, steps, byMap ? "maps" : "tiles")) {
      List<Workers.FileTask> work = new ArrayList<>(List.of(out::writeCoordinates));
      for (int i = 0; i < slots.size(); i++) {
        Slot slot = slots.get(i);
        Optional<RegridMaps.Prepared> map = prepared.get(i);
        int parts = byMap ? 1 : out.tiles().size();
        int first = byMap ? i * (out.tiles().size() / workers.threads() + 1) : 0;
        AtomicInteger left = new AtomicInteger(parts);
        for (int part = 0; part < parts; part++) {
          // Maps start at different tiles, so that threads find different weights at first.
          int from = first + part;
          work.add(
              () -> {
                for (int k = 0; k < out.tiles().size() / parts; k++) {
                  put(out, slot, map, out.tiles().get(Math.floorMod(from + k, out.tiles().size())));
                }
                if (left.decrementAndGet() == 0) {
                  map.ifPresent(RegridMaps.Prepared::release);
                }
                task.step();
              });
        }
      }
      workers.runAll(work);
      out.finish();
      task.done();
    }
  }

  private void put(CfStream out, Slot slot, Optional<RegridMaps.Prepared> map, Window tile)
      throws IOException {
    CellSums sums = map.map(each -> each.sums(tile)).orElseGet(() -> new CellSums(tile));
    out.put(slot.name(), slot.step(), tile, map.isPresent() ? how.values(sums) : tile.noValues());
    out.put(slot.name() + SHARE, slot.step(), tile, Regridding.floats(sums.valid()));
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
    String overTime = variable.times().method();
    String weighted = weight == null ? "" : ", weighted by " + RegridSource.nameOf(weight.source());
    String least = Numbers.exact(how.minValidShare());
    attributes.putAll(
        Json.object(
            "cell_methods",
            (overTime.isEmpty() ? "" : "time: " + overTime + " ")
                + (majority ? "area: mode" : "area: mean")
                + (how.conserve()
                    ? " (no data counted as zero)"
                    : " (over the part that had data" + weighted + ")"),
            "ancillary_variables",
            name + SHARE,
            "comment",
            how.conserve()
                ? total + "."
                : ((majority || weight != null ? "" : total + " * " + name + SHARE + ". ")
                        + (how.minValidShare() == 0
                            ? ""
                            : "Cells whose valid share is below " + least + " have no value."))
                    .strip(),
            "source",
            variable.files()));
    return attributes;
  }
}
