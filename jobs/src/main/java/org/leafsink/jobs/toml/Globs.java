package org.leafsink.jobs.toml;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.files.DataFile;
import org.leafsink.input.Faults;
import org.leafsink.input.Problems;
import org.leafsink.input.Spelling;

/** Expands file patterns with *, ?, [ ], { } and ** (any depth of folders). */
public final class Globs {
  private Globs() {}

  /**
   * Returns the matching files in order; a name that exists is never taken as a pattern. Wildcards
   * pass over hidden files and those that only accompany a raster, unless they ask for them.
   */
  public static List<Path> expand(Path folder, String pattern) {
    String text =
        pattern
            .replace('\\', '/')
            .replaceFirst("^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home")));
    int wild = firstWildcard(text);
    if (wild < 0 || exists(folder, text)) {
      return exists(folder, text) ? List.of(folder.resolve(text)) : List.of();
    }
    int cut = text.lastIndexOf('/', wild) + 1;
    Set<Path> found = new TreeSet<>();
    walk(folder.resolve(text.substring(0, cut)), List.of(text.substring(cut).split("/+")), found);

    List<Path> data =
        found.stream()
            .filter(file -> !DataFile.isCompanion(file) || spellsSuffix(text, file))
            .toList();
    return data.isEmpty() ? List.copyOf(found) : data;
  }

  /** Returns whether a pattern ends in a file's suffix, alone or as one of a brace's choices. */
  private static boolean spellsSuffix(String pattern, Path file) {
    String suffix = file.getFileName().toString().replaceFirst("(?s).*\\.", "");
    return pattern.matches("(?is).*[.{,]" + Pattern.quote(suffix) + "([,}][^/]*)?");
  }

  /** Expands patterns given on the command line, each of which must find a file. */
  public static List<Path> expandAll(List<String> patterns) {
    Problems problems = new Problems();
    Set<Path> files = new LinkedHashSet<>();
    for (String pattern : patterns) {
      try {
        List<Path> found = expand(Path.of(""), pattern);
        if (found.isEmpty()) {
          problems.add(missing(Path.of(""), pattern));
        }
        files.addAll(found);
      } catch (InvalidPathException | PatternSyntaxException e) {
        problems.add(Faults.quote(pattern) + " is not a valid path or pattern. Correct it.");
      }
    }
    problems.throwIfAny();
    return List.copyOf(files);
  }

  /** Says that nothing was found, with the nearest name in the same folder. */
  public static String missing(Path folder, String pattern) {
    String text = pattern.replace('\\', '/');
    if (firstWildcard(text) >= 0) {
      return "no file matches "
          + Faults.quote(pattern)
          + " in "
          + folder.toAbsolutePath().normalize()
          + ". Correct the pattern, or download the files.";
    }
    Path file = folder.resolve(text);
    List<String> names =
        children(TomlFile.folderOf(file)).stream()
            .map(path -> path.getFileName().toString())
            .toList();
    return "there is no file "
        + file
        + "."
        + Spelling.hint(String.valueOf(file.getFileName()), names)
        + " Correct the path; a relative one starts at "
        + folder.toAbsolutePath().normalize()
        + ".";
  }

  private static boolean exists(Path folder, String name) {
    try {
      return Files.exists(folder.resolve(name));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static int firstWildcard(String text) {
    return IntStream.range(0, text.length())
        .filter(i -> "*?[{".indexOf(text.charAt(i)) >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static void walk(Path at, List<String> parts, Set<Path> found) {
    if (parts.isEmpty()) {
      // A broken link is kept, so that it is reported rather than left as a hole.
      if (Files.exists(at, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(at)) {
        found.add(at);
      }
      return;
    }
    String part = parts.get(0);
    List<String> rest = parts.subList(1, parts.size());
    if (firstWildcard(part) < 0) {
      walk(at.resolve(part), rest, found);
    } else if (part.equals("**")) {
      walk(at, rest.isEmpty() ? List.of("*") : rest, found);
      children(at).stream()
          .filter(child -> Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS))
          .forEach(child -> walk(child, parts, found));
    } else {
      PathMatcher matcher = at.getFileSystem().getPathMatcher("glob:" + part);
      children(at).stream()
          .filter(child -> matcher.matches(child.getFileName()))
          .forEach(child -> walk(child, rest, found));
    }
  }

  private static List<Path> children(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children.filter(child -> !child.getFileName().toString().startsWith(".")).toList();
    } catch (IOException e) {
      throw Faults.unreadable(folder, e);
    }
  }
}
