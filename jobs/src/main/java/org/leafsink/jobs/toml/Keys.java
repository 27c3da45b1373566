package org.leafsink.jobs.toml;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.Faults;
import org.leafsink.input.Problem;
import org.leafsink.input.Problems;
import org.leafsink.input.Spelling;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;

/**
 * Typed access to the keys of a settings file. A wrong value is recorded as a problem and replaced
 * by its default, so that reading goes on and the user learns of everything at once. The keys that
 * were asked for are the known ones.
 */
public final class Keys {

  private final Path file;
  private final Map<String, TomlFile.Entry> entries;
  private final Path workingDir;
  private final Problems problems;
  private final Map<String, @Nullable Object> resolved = new LinkedHashMap<>();

  /** Wraps the entries of a file. */
  public Keys(Path file, Map<String, TomlFile.Entry> entries, Path workingDir, Problems problems) {
    this.workingDir = workingDir;
    this.file = file;
    this.entries = entries;
    this.problems = problems;
  }

  /** Returns whether a key is given. */
  public boolean has(String key) {
    return entries.containsKey(key);
  }

  /** Returns the start of a message about a key: its place and its name. */
  public String about(String key) {
    TomlFile.Entry entry = entries.get(key);
    return (entry == null ? file : entry.place()) + ": " + key;
  }

  /** Returns whether a key was changed with {@code --set} or {@code --sweep}. */
  public boolean isTyped(String key) {
    TomlFile.Entry entry = entries.get(key);
    return entry != null && entry.typed();
  }

  /** Records a problem; the text follows the key's name. */
  public void reject(String key, String causeAndRemedy) {
    problems.add(about(key) + causeAndRemedy);
  }

  /** Returns a key's value as it was given, or null. */
  public @Nullable Object given(String key) {
    TomlFile.Entry entry = entries.get(key);
    return entry == null ? null : entry.value();
  }

  /**
   * Returns a key's value as it was given, or null. The key becomes a known one, which {@link
   * #rejectUnknown()} lets pass.
   */
  public @Nullable Object raw(String key) {
    Object value = given(key);
    resolved.put(key, value);
    return value;
  }

  /** Reads a key; {@code convert} gives null for a value that is not what is {@code expected}. */
  public <T> T get(
      String key, T otherwise, String expected, Function<Object, @Nullable T> convert) {
    Object given = raw(key);
    T value = given == null ? otherwise : convert.apply(given);
    if (value == null) {
      reject(key, " is " + Faults.quote(String.valueOf(given)) + "; expected " + expected + ".");
      return otherwise;
    }
    return resolve(key, value);
  }

  /** Notes the value that a key has come to, for the run's record. */
  public <T> T resolve(String key, T value) {
    resolved.put(key, value);
    return value;
  }

  /** Reads text. */
  public String text(String key, String otherwise) {
    return get(
        key,
        otherwise,
        "text in quotes",
        v -> v instanceof String || v instanceof Long ? Text.trim(v.toString()) : null);
  }

  /** Reads true or false. */
  public boolean flag(String key, boolean otherwise) {
    return get(
        key,
        otherwise,
        "true or false",
        v -> v.toString().matches("(?i)true|false") ? Boolean.valueOf(v.toString()) : null);
  }

  /** Reads a number within a closed range. */
  public double number(String key, double otherwise, double min, double max) {
    return get(
        key,
        otherwise,
        "a number from " + Numbers.exact(min) + " to " + Numbers.exact(max),
        v -> asNumber(v) >= min && asNumber(v) <= max ? asNumber(v) : null);
  }

  /** Records a problem if a key is missing. */
  public void require(String key, String expected) {
    if (!has(key)) {
      reject(key, " is missing. Give " + expected + ".");
    }
  }

  /** Reads a number that has no default; NaN if it is missing or wrong. */
  public double required(String key, double min, double max) {
    require(key, "a number from " + Numbers.exact(min) + " to " + Numbers.exact(max));
    return number(key, Double.NaN, min, max);
  }

  /** Records a problem if one key's value is not below another's. */
  public void requireBelow(String key, double value, String otherKey, double other) {
    if (value >= other) {
      reject(
          key,
          " is "
              + Numbers.exact(value)
              + ", but must be below "
              + otherKey
              + ", which is "
              + Numbers.exact(other)
              + ". Change one of them.");
    }
  }

  /** Reads a whole number within a closed range. */
  public int whole(String key, int otherwise, int min, int max) {
    return get(
        key,
        otherwise,
        "a whole number from " + min + " to " + max,
        v ->
            asNumber(v) >= min && asNumber(v) <= max && asNumber(v) % 1 == 0
                ? (int) asNumber(v)
                : null);
  }

  /** Reads a list of numbers, or one alone, which must pass a test as a whole. */
  public List<Double> numbers(
      String key, List<Double> otherwise, String expected, Predicate<List<Double>> valid) {
    return get(
        key,
        otherwise,
        expected,
        v -> {
          List<Double> numbers =
              asList(v instanceof String text ? List.of(text.split(",|(?<=\\d)-", -1)) : v).stream()
                  .map(Keys::asNumber)
                  .toList();
          return numbers.stream().allMatch(Double::isFinite) && valid.test(numbers)
              ? numbers
              : null;
        });
  }

  /** Reads a list of texts, or one alone. */
  public List<String> texts(String key) {
    return get(
        key,
        List.of(),
        "text in quotes, or a list of them",
        v ->
            asList(v).stream().allMatch(item -> item instanceof String || item instanceof Long)
                ? asList(v).stream().map(item -> Text.trim(item.toString())).toList()
                : null);
  }

  /** Reads one of the constants of an enum, by its text in any case. */
  public <E extends Enum<E>> E choice(String key, E otherwise) {
    Map<String, E> choices = new LinkedHashMap<>();
    for (E choice : otherwise.getDeclaringClass().getEnumConstants()) {
      choices.put(
          choice.toString().equals(choice.name())
              ? choice.name().toLowerCase(Locale.ROOT)
              : choice.toString(),
          choice);
    }
    E value =
        get(
            key,
            otherwise,
            "one of " + String.join(", ", choices.keySet()),
            v ->
                choices.entrySet().stream()
                    .filter(choice -> choice.getKey().equalsIgnoreCase(Text.trim(v.toString())))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(null));
    choices.forEach(
        (name, choice) -> resolved.compute(key, (unused, old) -> choice == value ? name : old));
    return value;
  }

  /** Reads a date, or returns {@code otherwise}. */
  public LocalDate date(String key, LocalDate otherwise) {
    LocalDate date =
        get(
            key,
            otherwise,
            "a date such as 2019-06-01",
            v -> {
              try {
                return LocalDate.parse(v.toString().strip());
              } catch (DateTimeException e) {
                return null;
              }
            });
    resolved.put(key, has(key) ? date : null);
    return date;
  }

  /** Reads a path that need not exist. */
  public Path path(String key, String otherwise) {
    String text = text(key, otherwise).replace('\\', '/');
    try {
      if (File.separatorChar == '/' && text.matches("[A-Za-z]:/.*")) {
        reject(
            key, " is a path on a Windows drive, which this machine lacks. Give a relative path.");
      }
      Path path =
          folder(key)
              .resolve(
                  text.replaceFirst(
                      "^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home"))));
      resolve(key, path.toAbsolutePath().normalize());
      return path;
    } catch (InvalidPathException e) {
      reject(key, " is not a path: " + e.getReason() + ". Correct it.");
      return folder(key);
    }
  }

  private Path folder(String key) {
    TomlFile.Entry entry = entries.get(key);
    return entry == null ? TomlFile.folderOf(file) : entry.folder();
  }

  /** Reads paths or patterns, each of which must find a file. A file is listed once. */
  public List<Path> files(String key) {
    return files(key, texts(key));
  }

  /**
   * Finds the files of some of a key's patterns, each of which must find one. A file is listed
   * once.
   */
  public List<Path> files(String key, List<String> patterns) {
    Map<Path, Path> files = new LinkedHashMap<>();
    for (String pattern : patterns) {
      try {
        for (Path found : find(key, pattern)) {
          files.putIfAbsent(found.toRealPath(), found);
        }
      } catch (InvalidPathException | PatternSyntaxException e) {
        reject(key, ": " + Faults.quote(pattern) + " is not a valid path or pattern. Correct it.");
      } catch (IOException e) {
        reject(
            key,
            ": "
                + e.getMessage()
                + " cannot be read: "
                + Faults.reason(e)
                + ". Mend or remove the link.");
      }
    }
    resolve(key, files.values().stream().map(path -> path.toAbsolutePath().normalize()).toList());
    return List.copyOf(files.values());
  }

  /** A path typed on the command line may also start at the working directory, if that is clear. */
  private List<Path> find(String key, String pattern) throws IOException {
    List<Path> found = pattern.isEmpty() ? List.of() : Globs.expand(folder(key), pattern);
    List<Path> here =
        isTyped(key) && !pattern.isEmpty() ? Globs.expand(workingDir, pattern) : List.of();
    if (found.isEmpty() && here.isEmpty()) {
      reject(key, ": " + Globs.missing(folder(key), pattern));
    } else if (!found.isEmpty()
        && !here.isEmpty()
        && !Files.isSameFile(found.get(0), here.get(0))) {
      reject(
          key,
          ": "
              + Faults.quote(pattern)
              + " is found both beside the run file and in the working directory. Give the full"
              + " path.");
    }
    return found.isEmpty() ? here : found;
  }

  /** Reads one file, or nothing. */
  public Optional<Path> file(String key) {
    List<Path> files = files(key);
    if (files.size() > 1) {
      reject(key, " finds " + files.size() + " files. Name one.");
    }
    resolved.put(key, files.isEmpty() ? null : files.get(0).toAbsolutePath().normalize());
    return files.stream().findFirst();
  }

  /** Returns the given keys that start with some text, in their order. */
  public List<String> under(String start) {
    return entries.keySet().stream().filter(key -> key.startsWith(start)).toList();
  }

  /** Returns the keys that have been asked for so far. */
  public Set<String> known() {
    return Set.copyOf(resolved.keySet());
  }

  /** Takes known keys that pass a test out of the record, and returns those that were given. */
  public List<String> setAside(Predicate<String> test) {
    List<String> found = resolved.keySet().stream().filter(test).toList();
    found.forEach(key -> resolved.put(key, null));
    return found.stream().filter(this::has).toList();
  }

  /** Records a problem for every key that nobody asked for. */
  public void rejectUnknown() {
    rejectUnknown(key -> true);
  }

  /** Records a problem for every key that passes a test and that nobody asked for. */
  public void rejectUnknown(Predicate<String> among) {
    for (String key : entries.keySet()) {
      if (!resolved.containsKey(key) && among.test(key)) {
        String last = key.substring(key.lastIndexOf('.') + 1);
        String hint = Spelling.hint(key, resolved.keySet());
        List<String> elsewhere =
            resolved.keySet().stream().filter(known -> known.endsWith("." + last)).toList();
        hint = elsewhere.size() == 1 ? " Did you mean " + elsewhere.get(0) + "?" : hint;
        problems.add(
            Problem.Kind.UNKNOWN_KEY,
            about(key)
                + " is an unknown key."
                + (hint.isEmpty() ? " Remove it; the manual lists all keys." : hint));
      }
    }
  }

  /** Returns every key that was asked for with the value it came to, by section. */
  public Json resolved() {
    Map<String, Map<String, @Nullable Object>> sections = new LinkedHashMap<>();
    resolved.forEach(
        (key, value) ->
            sections
                .computeIfAbsent(
                    key.substring(0, Math.max(0, key.indexOf('.'))),
                    unused -> new LinkedHashMap<>())
                .put(key.substring(key.indexOf('.') + 1), value));
    return new Json(sections);
  }

  /** Returns a value as a number, or NaN; one in quotes counts. */
  public static double asNumber(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    String text = Text.trim(value.toString());
    return text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
        ? Double.parseDouble(text)
        : Double.NaN;
  }

  /** Returns a list's items, or a lone value as a list. */
  public static List<Object> asList(Object value) {
    return value instanceof List<?> list ? List.copyOf(list) : List.of(value);
  }

  /** Reads files as {@link #files} does, and records a problem if none is named. */
  public List<Path> requiredFiles(String key) {
    if (!has(key) || List.of().equals(given(key))) {
      reject(key, " is missing. Name the files, as in files = [\"folder/*.tif\"].");
    }
    return files(key);
  }
}
