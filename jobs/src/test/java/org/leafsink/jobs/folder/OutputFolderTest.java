package org.leafsink.jobs.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Folders;
import org.leafsink.input.InputException;

class OutputFolderTest {
  private static final List<String> NAMES = List.of("a.tif", "months/b.csv", "run.json");
  private static final List<String> EARLIER = List.of("a.tif", "gone/c.tif", "run.json");

  @TempDir Path dir;

  private static void put(Path folder, String text, List<String> names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text);
    }
  }

  private Map<String, String> contents() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (String name : Folders.snapshot(dir).keySet()) {
      texts.put(name, Files.readString(dir.resolve(name)));
    }
    return texts;
  }

  private static void assertRefused(ThrowingCallable call, String... phrases) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(phrases);
  }

  @Test
  void aCommitReplacesOurFilesAndTheirSidecarsButNotTheUsers() throws IOException {
    put(dir, "old", EARLIER);
    put(dir, "old", List.of("a.tif.aux.xml", "gone/c.tif.ovr"));
    put(dir, "mine", List.of("notes.txt", "run.json.ovr"));
    try (OutputFolder folder = OutputFolder.take(dir)) {
      for (String name : NAMES) {
        folder.write(name, "new");
      }
      assertThat(folder.dir().resolve("a.tif")).hasContent("old");
      folder.commit(NAMES, EARLIER);
    }
    assertThat(contents())
        .isEqualTo(
            Map.of(
                "a.tif",
                "new",
                "months/b.csv",
                "new",
                "run.json",
                "new",
                "notes.txt",
                "mine",
                "run.json.ovr",
                "mine"));
    assertThat(dir.resolve("gone")).doesNotExist();
    assertThat(dir.resolve(".leafsink")).doesNotExist();
  }

  /**
   * A staged file that is missing stops the swap there, and no clean-up follows, as after a kill.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aSwapKilledAtAnyFileNeverMixesTwoRunsAndIsUndone(int arrived) throws IOException {
    put(dir, "old", EARLIER);
    put(dir, "old", List.of("a.tif.aux.xml"));
    Map<String, String> before = contents();
    Swap swap = new Swap(dir, dir.resolve(".leafsink"));
    Files.createDirectories(swap.staging());
    put(swap.staging(), "new", NAMES.subList(0, arrived));
    assertThatThrownBy(() -> swap.run(NAMES, EARLIER)).isInstanceOf(NoSuchFileException.class);
    put(swap.staging(), "new", NAMES.subList(arrived, NAMES.size()));

    Map<String, String> visible = contents();
    visible.keySet().removeIf(name -> name.startsWith(".leafsink"));
    assertThat(visible).containsOnlyKeys(NAMES.subList(0, arrived)).doesNotContainValue("old");
    OutputFolder.recover(dir);
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aCommitThatFailsLeavesTheEarlierResults() throws IOException {
    put(dir, "old", EARLIER);
    Map<String, String> before = contents();
    try (OutputFolder folder = OutputFolder.take(dir)) {
      folder.write("a.tif", "new");
      assertThatThrownBy(() -> folder.commit(NAMES, EARLIER)).isInstanceOf(IOException.class);
    }
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void whatAKilledRunStagedDoesNotReachTheNext() throws IOException {
    put(dir.resolve(".leafsink"), "stale", List.of("new/a.tif", "earlier/b.tif", "journal.part"));
    try (OutputFolder folder = OutputFolder.take(dir)) {
      assertThat(folder.staging()).isEmptyDirectory();
    }
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void aRunWithoutResultsRemovesOnlyTheFoldersThatItMade() throws IOException {
    OutputFolder folder = OutputFolder.take(dir.resolve("made/too"));
    folder.write("a.tif", "new");
    folder.close();
    assertThatThrownBy(() -> folder.commit(List.of("a.tif"), List.of()))
        .hasMessageContaining("stopped");
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void aFolderHasOneWriterByAnyNameUntilItIsClosed() throws IOException {
    Path out = dir.resolve("out");
    try (OutputFolder first = OutputFolder.take(out)) {
      first.write("a.tif", "first");
      assertRefused(() -> OutputFolder.take(out.resolve("../out"), "--into"), "Another", "--into");
      OutputFolder.recover(out);
      first.commit(List.of("a.tif"), List.of());
    }
    OutputFolder.take(out).close();
    assertThat(contents()).isEqualTo(Map.of("out/a.tif", "first"));
  }

  @Test
  void aFileThatTheUserSavesDuringTheRunIsNotReplaced() throws IOException {
    try (OutputFolder folder = OutputFolder.take(dir)) {
      folder.write("a.tif", "new");
      put(dir, "mine", List.of("a.tif"));
      assertRefused(() -> folder.commit(List.of("a.tif"), List.of()), "a.tif was not written by");
    }
    assertThat(contents()).isEqualTo(Map.of("a.tif", "mine"));
  }

  @Test
  void anInputIsNeitherReplacedNorRemovedEvenIfWeWroteIt() throws IOException {
    put(dir, "same", List.of("a.tif", "b.tif", "copy.tif"));
    List<String> ours = List.of("a.tif", "b.tif");
    OutputFolder.checkFree(dir, List.of("a.tif"), ours, List.of(dir.resolve("copy.tif")));
    for (String input : ours) {
      assertRefused(
          () ->
              OutputFolder.checkFree(
                  dir, List.of("a.tif"), ours, List.of(dir.resolve("./" + input))),
          input + " is an input");
    }
  }

  @Test
  void aFolderInPlaceOfOurFileIsNotOurs() throws IOException {
    Files.createDirectory(dir.resolve("a.tif"));
    assertRefused(() -> OutputFolder.checkFree(dir, NAMES, NAMES, List.of()), "was not written by");
  }

  @Test
  void aFolderBelowAFileIsRefused() throws IOException {
    OutputFolder.checkWritable(dir.resolve("not/yet"));
    assertThat(dir).isEmptyDirectory();
    Path below = Files.createFile(dir.resolve("file")).resolve("not/yet");
    assertRefused(() -> OutputFolder.checkWritable(below), "file is a file");
    assertRefused(() -> OutputFolder.take(below), "cannot be written", "--out");
  }
}
