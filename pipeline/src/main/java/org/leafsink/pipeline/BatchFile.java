package org.leafsink.pipeline;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.InputException;
import org.leafsink.input.Problem;
import org.leafsink.input.Problems;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.jobs.toml.Request;
import org.leafsink.jobs.toml.TomlFile;
import org.leafsink.text.Json;
import org.leafsink.text.Text;

/**
 * A batch: every one of its listed runs under every combination of its grid.
 *
 * @param runs by name, which is also the name of each run's folder
 */
public record BatchFile(Path dir, Map<String, Request> runs) {
  private static final int MOST_RUNS = 10_000;
  private static final String GRID = "grid.";

  /** A run in the making: the parts of its name, and its changes to the base file. */
  private record Variant(List<String> name, Request request) {
    Variant with(String namePart, Map<String, Object> changes, TomlFile.Entry entry) {
      Request changed = request;
      for (Map.Entry<String, Object> change : changes.entrySet()) {
        changed =
            changed.with(
                new Request.Change(
                    change.getKey(),
                    new Json(change.getValue()).compact(),
                    entry.place(),
                    entry.folder().toString(),
                    false));
      }
      return new Variant(Stream.concat(name.stream(), Stream.of(namePart)).toList(), changed);
    }
  }

  /** Reads a batch file; {@code out} replaces its output folder. */
  public static BatchFile read(Path file, @Nullable Path out) {
    return read(file, out, Optional.empty());
  }

  /**
   * Reads a batch file. Any {@code start} takes the place of the base that the file names, and any
   * {@code out} that of its output folder.
   */
  static BatchFile read(Path file, @Nullable Path out, Optional<Request> start) {
    Problems problems = new Problems();
    Map<String, TomlFile.Entry> entries = TomlFile.read(file);
    Keys keys = new Keys(file, entries, Path.of(""), problems);
    Optional<Path> base = keys.file("base");
    if (!keys.has("base") && start.isEmpty()) {
      keys.reject(
          "base", " is missing. Name the run file to start from, as in base = \"run.toml\".");
    }
    Path dirInFile =
        keys.path("dir", "outputs/" + Text.withoutSuffix(file.getFileName().toString()));
    Path dir = out == null ? dirInFile : out;
    List<String> axes =
        Stream.concat(
                Stream.of("runs"), entries.keySet().stream().filter(key -> key.startsWith(GRID)))
            .filter(key -> keys.raw(key) != null)
            .toList();
    keys.rejectUnknown();
    double count =
        axes.stream()
            .mapToDouble(axis -> Keys.asList(requireNonNull(entries.get(axis)).value()).size())
            .reduce(1, (a, b) -> a * b);
    if (axes.isEmpty() || count == 0 || count > MOST_RUNS) {
      problems.add(
          file
              + " gives "
              + (count > MOST_RUNS
                  ? "more runs than the limit of 10,000. Split it."
                  : "no runs. Add [[runs]] tables, or lists of values under [grid]."));
    }
    problems.throwIfAny();
    List<Variant> variants =
        List.of(new Variant(List.of(), start.orElseGet(() -> Request.of(base.orElseThrow()))));
    for (String axis : axes) {
      TomlFile.Entry entry = requireNonNull(entries.get(axis));
      variants = variants.stream().flatMap(variant -> along(variant, axis, entry)).toList();
    }
    Map<String, Request> runs = new LinkedHashMap<>();
    Set<String> folders = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Variant variant : variants) {
      String name = String.join("_", variant.name());
      if (!folders.add(name)) {
        throw new InputException(
            file
                + ": two runs would share the folder "
                + name
                + ". Remove the repeated value, or list them as [[runs]] with names of their own.");
      }
      checkKeys(variant.request(), problems);
      runs.put(name, variant.request().withPath("output.dir", dir.resolve(name), file.toString()));
    }
    problems.throwIfAny();
    return new BatchFile(dir, runs);
  }

  /** A misspelt key is a fault of the batch, and is reported before any run starts. */
  static void checkKeys(Request request, Problems problems) {
    Problems all = new Problems();
    Settings.read(request, all);
    all.of(Problem.Kind.UNKNOWN_KEY)
        .forEach(problem -> problems.add(problem.kind(), problem.message()));
  }

  private static Stream<Variant> along(Variant variant, String axis, TomlFile.Entry entry) {
    List<Object> values = Keys.asList(entry.value());
    return IntStream.range(0, values.size())
        .mapToObj(
            i -> {
              Object value = values.get(i);
              Map<String, Object> changes = new LinkedHashMap<>();
              if (value instanceof Map<?, ?>) {
                flatten("", value, changes);
                Object name = changes.remove("name");
                return variant.with(
                    safe(
                        name == null
                            ? axis.replace(GRID, "").replaceFirst("^runs$", "run") + (i + 1)
                            : name.toString()),
                    changes,
                    entry);
              }
              if (!axis.startsWith(GRID)) {
                throw new InputException(
                    entry.place() + ": runs must be tables. Start each with [[runs]].");
              }
              changes.put(axis.substring(GRID.length()), value);
              String text =
                  Keys.asList(value).stream()
                      .map(item -> item.toString().replaceFirst("\\.[A-Za-z]\\w*$", ""))
                      .collect(Collectors.joining("-"));
              return variant.with(
                  safe(
                      value instanceof Number
                          ? axis.substring(axis.lastIndexOf('.') + 1) + "-" + text
                          : text),
                  changes,
                  entry);
            });
  }

  private static void flatten(String key, Object value, Map<String, Object> into) {
    if (value instanceof Map<?, ?> table) {
      table.forEach((name, inner) -> flatten((key.isEmpty() ? "" : key + ".") + name, inner, into));
    } else {
      into.put(key, value);
    }
  }

  static String safe(String name) {
    String safe = name.replaceAll("[^\\p{L}\\p{N}._]+", "-").replaceAll("^[-.]+|[-.]+$", "");
    return safe.isEmpty() ? "run" : safe.substring(Math.max(0, safe.length() - 60));
  }
}
