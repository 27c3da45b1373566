package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.leafsink.input.Problems;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.Settings;

/** The manual's links lead somewhere, and it leaves out no page and no key. */
class ManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path DOCS = ROOT.resolve("docs");

  /** Folders of builds, downloads and results, and hidden ones. */
  private static final String NOT_OURS = "(?!\\.github$)\\..*|target|data|outputs|__pycache__";

  private static List<Path> files(Path folder, String names) {
    List<Path> found = new ArrayList<>();
    for (File file : Objects.requireNonNull(folder.toFile().listFiles())) {
      if (file.isDirectory() && !file.getName().matches(NOT_OURS)) {
        found.addAll(files(file.toPath(), names));
      } else if (file.isFile() && file.getName().matches(names)) {
        found.add(file.toPath());
      }
    }
    return found;
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^ *```.*?^ *```", "");
  }

  private static List<String> links(Path page) throws IOException {
    return matches(
            "(?m)(?:\\]\\(|^\\[[^\\]]+\\]: +|<img [^>]*src=\")([^)\"\\s]+)",
            prose(page).replaceAll("`[^`\n]*`", ""))
        .stream()
        .filter(link -> !link.matches("[a-z]+:.*"))
        .toList();
  }

  /** Returns the anchors that GitHub gives to a page's headings. */
  private static Set<String> anchors(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    for (String heading : matches("(?m)^#+ +(.*)", prose(page))) {
      String anchor =
          heading
              .strip()
              .toLowerCase(Locale.ROOT)
              .replaceAll("\\]\\(.*?\\)|[^\\p{L}\\p{N} _-]", "")
              .replace(' ', '-');
      String numbered = anchor;
      for (int n = 1; !anchors.add(numbered); n++) {
        numbered = anchor + "-" + n;
      }
    }
    return anchors;
  }

  private static boolean leadsSomewhere(Path from, String link) throws IOException {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? from : from.resolveSibling(parts[0]);
    return Files.exists(target) && (parts.length == 1 || anchors(target).contains(parts[1]));
  }

  @Test
  void everyLinkPictureAndAnchorExists() throws IOException {
    List<Path> pages = files(ROOT, ".*\\.md");
    pages.add(ROOT.resolve("outputs/README.md"));
    List<String> broken = new ArrayList<>();
    int checked = 0;
    for (Path page : pages) {
      for (String link : links(page)) {
        checked++;
        if (!leadsSomewhere(page, link)) {
          broken.add(ROOT.relativize(page) + ": " + link);
        }
      }
    }
    assertThat(checked).isGreaterThan(200);
    assertThat(broken).isEmpty();
  }

  @Test
  void everyPageThatCodeOrSettingsNameExists() throws IOException {
    List<String> broken = new ArrayList<>();
    int checked = 0;
    for (Path file : files(ROOT, "[^.]+|.*\\.(java|py|js|html|toml|txt|csv|xml|yml|cff|bat|sh)")) {
      String text = Files.readString(file, StandardCharsets.ISO_8859_1);
      for (String link : matches("(?<![\\w/])(docs/[\\w-]+\\.md(?:#[\\w-]+)?)", text)) {
        checked++;
        if (!leadsSomewhere(ROOT.resolve("README.md"), link)) {
          broken.add(ROOT.relativize(file) + ": " + link);
        }
      }
    }
    assertThat(checked).isGreaterThan(15);
    assertThat(broken).isEmpty();
  }

  @Test
  void theContentsListEveryPageOnce() throws IOException {
    assertThat(links(DOCS.resolve("README.md")))
        .containsOnlyOnceElementsOf(
            files(DOCS, "(?!README).*\\.md").stream()
                .map(page -> DOCS.relativize(page).toString())
                .toList());
  }

  /** A key stands in backticks, in full or below a heading or bold row that names its section. */
  @Test
  void everyKeyOfTheRunFileIsDocumented() throws IOException {
    Set<String> documented = new HashSet<>();
    List<String> sections = List.of();
    for (String line : prose(DOCS.resolve("run-file.md")).lines().toList()) {
      List<String> named = matches("\\[([a-z][a-z0-9_.]*)\\](?!\\()", line);
      if (line.matches("(#|\\| \\*\\*).*") && !named.isEmpty()) {
        sections = named;
      }
      for (String word : matches("`([^`]+)`", line)) {
        documented.add(word);
        sections.forEach(section -> documented.add(section + "." + word));
      }
    }
    Set<String> keys =
        Settings.read(Request.of(ROOT.resolve("config/california.toml")), new Problems())
            .keys()
            .known();
    assertThat(keys).hasSizeGreaterThan(100);
    // The colour scales share one row, which gives most of them by their last word.
    assertThat(
            keys.stream()
                .sorted()
                .filter(
                    key ->
                        !documented.contains(key)
                            && !documented.contains(key.replace(".ranges.", "."))))
        .as("keys that docs/run-file.md lacks")
        .isEmpty();
  }
}
