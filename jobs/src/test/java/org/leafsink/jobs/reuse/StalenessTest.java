package org.leafsink.jobs.reuse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.Exit;
import org.leafsink.Folders;

class StalenessTest {
  @TempDir Path dir;

  private record Inner(double scale, Optional<Path> file) {}

  private record Outer(List<String> names, Map<Integer, Inner> parts) {}

  private static String key(Object parameters) {
    return new ReuseKey(file -> file.getFileName().toString()).of(parameters);
  }

  private static Outer outer(List<String> names, double scale, String file) {
    return new Outer(names, Map.of(1, new Inner(scale, Optional.of(Path.of(file)))));
  }

  @Test
  void everyComponentAtAnyDepthChangesTheKeyButAFilesPlaceDoesNot() {
    assertThat(
            Stream.of(
                    outer(List.of("a", "b"), 1, "x"),
                    outer(List.of("a)(b"), 1, "x"),
                    outer(List.of("a", "b"), Math.nextUp(1.0), "x"),
                    outer(List.of("a", "b"), 1, "y"))
                .map(StalenessTest::key))
        .doesNotHaveDuplicates();
    assertThat(key(outer(List.of(), 1, "here/x"))).isEqualTo(key(outer(List.of(), 1, "there/x")));
  }

  private record Twin(double scale, Optional<Path> file) {}

  private static ReuseKey.Keyed keyed(Object parts) {
    return () -> parts;
  }

  @Test
  void valuesThatDifferOnlyInKindOrderOrGroupingHaveOtherKeys() {
    assertThat(
            Stream.of(
                    new Inner(1, Optional.empty()),
                    new Twin(1, Optional.empty()),
                    List.of("a", "b"),
                    List.of("b", "a"),
                    List.of("ab"),
                    List.of(List.of("a"), "b"),
                    Map.of("a", 1),
                    Map.of("b", 1),
                    Optional.empty(),
                    Optional.of(""),
                    Month.MAY,
                    Month.JUNE,
                    LocalDate.of(2020, 5, 1),
                    LocalDate.of(2021, 5, 1),
                    true,
                    false,
                    keyed(1),
                    keyed(2))
                .map(StalenessTest::key))
        .doesNotHaveDuplicates();
    assertThat(key(keyed(1))).isEqualTo(key(keyed(1)));
  }

  @Test
  void aFilesIdentityIsItsNameAndContent() {
    Store store = new Store(dir.resolve("store"), false);
    // The digest of "abc" is a test vector of SHA-256.
    assertThat(Fingerprint.of(Folders.write(dir.resolve("a.csv"), "abc"), store).identity())
        .startsWith("a.csv:ba7816bf8f01cfea");
    assertThatThrownBy(() -> Fingerprint.of(dir, store)).hasMessageContaining("is a folder");
  }

  @Test
  void aFileWrittenJustNowIsNotRemembered() throws IOException {
    Store store = new Store(dir.resolve("store"), false);
    Path file = Folders.write(dir.resolve("large"), "a".repeat(1_000_000));
    Fingerprint.of(file, store, Files.getLastModifiedTime(file).toInstant());
    assertThat(store.folder()).doesNotExist();
  }

  @Test
  void anInputMayBeTouchedDuringARunButNotChanged() throws IOException {
    Path file = Folders.write(dir.resolve("a.csv"), "abc");
    Fingerprint before = Fingerprint.of(file, new Store(dir.resolve("store"), false));
    assertThat(Fingerprint.stampOf(file)).contains(before.stamp());
    Files.setLastModifiedTime(file, FileTime.fromMillis(1000));
    before.checkUnchanged();
    Folders.write(file, "abcd");
    assertThatThrownBy(before::checkUnchanged).hasMessageContaining("changed during the run");
  }

  @Test
  void aParameterThatCannotBeSeenIntoIsAFault() {
    assertThatThrownBy(() -> key(List.of(new int[] {1})))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private String buildWithPhysics(String name, int code, String looseClass) throws IOException {
    Path jar = dir.resolve(name + ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("org/leafsink/"));
      out.putNextEntry(new ZipEntry("org/leafsink/physics/Uptake.class"));
      out.write(code);
    }
    Folders.write(
        Files.createDirectories(dir.resolve("classes/org/leafsink")).resolve("Run.class"),
        looseClass);
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {dir.resolve("classes").toUri().toURL(), jar.toUri().toURL()}, null)) {
      return Build.identity(loader);
    }
  }

  @Test
  void aChangeInOneModuleAloneIsAnotherBuild() throws IOException {
    assertThat(buildWithPhysics("first", 1, "same"))
        .isEqualTo(buildWithPhysics("again", 1, "same"))
        .isNotEqualTo(buildWithPhysics("changed", 2, "same"))
        .isNotEqualTo(buildWithPhysics("loose", 1, "changed"));
  }

  @Test
  void aLargeFileChangedBehindItsSizeAndDateIsReadAgain() throws IOException {
    assumeTrue(dir.getFileSystem().supportedFileAttributeViews().contains("unix"));
    Store store = new Store(dir.resolve("store"), false);
    Instant later = Instant.now().plusSeconds(60);
    Path file = Folders.write(dir.resolve("large"), "a".repeat(1_000_000));
    // The digest of a million times "a" is a test vector of SHA-256.
    assertThat(Fingerprint.of(file, store, later).sha256()).startsWith("cdc76e5c9914fb92");
    String[] remembered = store.folder().toFile().list();
    assertThat(remembered).hasSize(1);
    store.write(remembered[0], "remembered".getBytes(UTF_8));
    assertThat(Fingerprint.of(file, store, later).sha256()).isEqualTo("remembered");

    FileTime modified = Files.getLastModifiedTime(file);
    Object changed = Files.getAttribute(file, "unix:ctime");
    while (Files.getAttribute(file, "unix:ctime").equals(changed)) {
      Files.setLastModifiedTime(Folders.write(file, "b".repeat(1_000_000)), modified);
    }
    assertThat(Fingerprint.of(file, store, later).sha256())
        .isEqualTo(Exit.judge("sha256sum", file).substring(0, 64));
  }
}
