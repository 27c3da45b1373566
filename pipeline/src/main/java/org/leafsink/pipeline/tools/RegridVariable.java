package org.leafsink.pipeline.tools;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Progress;
import org.leafsink.raster.Band;

/**
 * One variable of a regridded netCDF file.
 *
 * @param bands one for each date of a series; otherwise those that are joined into its only map
 * @param times what its files state of a series' time
 */
record RegridVariable(
    String name, String description, List<Band> bands, boolean series, RegridTimes times) {
  private static final int MOST_NAMED = 100;

  /** Checks that the bands can share one unit and one time axis. */
  RegridVariable {
    Band first = bands.get(0);
    Map<LocalDateTime, Band> seen = new HashMap<>();
    for (Band band : series ? bands : List.<Band>of()) {
      if (!band.encoding().unit().equals(first.encoding().unit())) {
        throw new InputException(
            band.source()
                + " has the unit "
                + Faults.quote(band.encoding().unit())
                + ", but "
                + first.source()
                + " of the same series has "
                + Faults.quote(first.encoding().unit())
                + ". Convert one, or regrid them apart.");
      }
      Band other = seen.put(requireNonNull(band.time()), band);
      if (other != null) {
        throw new InputException(
            other.source()
                + " and "
                + band.source()
                + " both hold "
                + band.time()
                + " of one series. Leave one out, or join the files of one date with --mosaic.");
      }
    }
  }

  /**
   * Makes a series of the dated files that hold the same quantity, and a map of each other band.
   */
  static List<RegridVariable> of(List<RegridSource> sources) {
    Map<String, List<RegridSource>> dated =
        sources.stream()
            .filter(RegridSource::isDated)
            .collect(
                Collectors.groupingBy(
                    RegridSource::quantity, LinkedHashMap::new, Collectors.toList()));
    List<RegridVariable> all = new ArrayList<>();
    dated.forEach(
        (name, files) ->
            all.add(
                new RegridVariable(
                    name,
                    files.get(0).description(),
                    bandsOf(files),
                    true,
                    RegridTimes.joined(files.stream().map(RegridSource::times).toList()))));
    for (RegridSource source : sources) {
      for (int k = 0; k < source.bands().size() && !source.isDated(); k++) {
        all.add(
            new RegridVariable(
                source.numbered(source.quantity(), k),
                source.description(),
                List.of(source.bands().get(k)),
                false,
                RegridTimes.UNKNOWN));
      }
    }
    return all;
  }

  /** Joins all bands into one map. */
  static RegridVariable mosaic(List<RegridSource> sources) {
    return new RegridVariable(
        "mosaic", sources.get(0).description(), bandsOf(sources), false, RegridTimes.UNKNOWN);
  }

  private static List<Band> bandsOf(List<RegridSource> sources) {
    return sources.stream().flatMap(source -> source.bands().stream()).toList();
  }

  /** Returns this with the time that each date of a series covers. */
  RegridVariable timed(Progress progress) {
    return series
        ? new RegridVariable(name, description, bands, true, times.completed(name, bands, progress))
        : this;
  }

  /** Returns the names of its files; of very many, the first and the last. */
  String files() {
    List<String> names =
        bands.stream().map(Band::source).distinct().map(RegridSource::nameOf).toList();
    return names.size() <= MOST_NAMED
        ? String.join(", ", names)
        : names.size() + " files, from " + names.get(0) + " to " + names.get(names.size() - 1);
  }
}
