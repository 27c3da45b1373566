package org.leafsink.pipeline.layers;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.leafsink.files.DataFile;
import org.leafsink.input.Faults;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.reuse.Digest;
import org.leafsink.raster.Dates;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;

/** Finds files that were downloaded twice, so that their data count once in a mean. */
public final class Repeats {
  private Repeats() {}

  private record Likeness(long bytes, Optional<LocalDateTime> date) {}

  /**
   * Leaves out each file that has an earlier one's content, and whose name gives no other date.
   *
   * @param partners gives the further files that belong to one's content, such as its QC
   */
  public static List<DataFile> without(
      List<DataFile> files,
      Function<DataFile, List<Path>> partners,
      String key,
      Findings findings) {
    Map<Likeness, Long> alike =
        files.stream().collect(Collectors.groupingBy(Repeats::likeness, Collectors.counting()));
    Map<List<Object>, DataFile> firsts = new HashMap<>();
    List<DataFile> kept = new ArrayList<>();
    List<String> pairs = new ArrayList<>();
    for (DataFile file : files) {
      DataFile first =
          requireNonNull(alike.get(likeness(file))) == 1
              ? null
              : firsts.putIfAbsent(List.of(likeness(file), content(file, partners)), file);
      if (first == null) {
        kept.add(file);
      } else {
        pairs.add(file.source() + " is the same as " + first.source());
      }
    }
    if (!pairs.isEmpty()) {
      findings.leftOut().add("files_repeated", pairs.size());
      findings.warn(
          Warning.Kind.NOTE.of(
              key
                  + " has "
                  + Numbers.count(pairs.size(), "repeated file")
                  + ", counted once: "
                  + pairs.get(0)
                  + "."));
    }
    return kept;
  }

  private static Likeness likeness(DataFile file) {
    return new Likeness(file.path().toFile().length(), Optional.ofNullable(Dates.in(file.name())));
  }

  private static List<String> content(DataFile file, Function<DataFile, List<Path>> partners) {
    List<Path> parts = new ArrayList<>(List.of(file.path()));
    // GIS programs leave statistics in an .aux.xml beside whichever copy was opened.
    DataFile.companions(file.path()).stream()
        .filter(
            path ->
                !path.toString().endsWith(".xml") || Text.read(path, 64).contains("<GeoTransform"))
        .forEach(parts::add);
    parts.addAll(partners.apply(file));
    List<String> digests = new ArrayList<>();
    for (Path part : parts) {
      try {
        digests.add(Digest.of(part, "SHA-256"));
      } catch (IOException e) {
        throw Faults.unreadable(part, e);
      }
    }
    return digests;
  }
}
