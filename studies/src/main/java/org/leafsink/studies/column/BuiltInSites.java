package org.leafsink.studies.column;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.input.TemporaryFolder;
import org.leafsink.jobs.toml.Request;
import org.leafsink.text.Text;

/** The site files that ship with the program, as the published cases change them. */
final class BuiltInSites {
  private BuiltInSites() {}

  /**
   * Reads and checks a site for each run.
   *
   * @param runs each a site's name and then its own settings, with spaces between
   * @param changes the user's settings for all runs; a run's own prevail
   */
  static <S extends ColumnSite> List<S> read(
      List<String> runs, List<String> changes, Class<S> mode) {
    try (Scratch scratch = new Scratch()) {
      Path folder = scratch.newFolder();
      return runs.stream().map(run -> mode.cast(site(run, changes, folder))).toList();
    }
  }

  private static ColumnSite site(String run, List<String> changes, Path folder) {
    List<String> words = List.of(run.split(" "));
    Path file = folder.resolve(words.get(0) + ".toml");
    try {
      Files.writeString(file, Text.resource(BuiltInSites.class, "sites/" + file.getFileName()));
    } catch (IOException e) {
      throw TemporaryFolder.unusable(e);
    }
    Request request =
        Request.of(file)
            .withSettings(changes, "--set")
            .withSettings(words.subList(1, words.size()), "--set");
    try {
      return ColumnSite.read(request);
    } catch (InputException e) {
      throw new InputException(
          e.problems().stream()
              .map(
                  problem -> problem.replace(file.toString(), "the built-in " + file.getFileName()))
              .toList());
    }
  }
}
