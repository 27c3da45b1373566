package org.leafsink.jobs.reuse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
  private static final String KEY = "a".repeat(64);
  private static final String OTHER_KEY = "b".repeat(64);
  private static final byte[] BYTES = {1, 2, 3};

  @TempDir Path dir;
  private Store store;

  @BeforeEach
  void saveOneEntry() {
    store = new Store(dir.resolve("store"), false);
    store.write(KEY, BYTES);
  }

  @Test
  void filesAndValuesComeBackAsSaved() throws IOException {
    byte[] large = new byte[600_000];
    new Random(1).nextBytes(large);
    store.save(KEY, Files.write(dir.resolve("map"), large));
    assertThat(store.restore(KEY, dir.resolve("new/map"))).isTrue();
    assertThat(dir.resolve("new/map")).hasBinaryContent(large);
    store.saveValue(OTHER_KEY, LocalDate.of(2020, 2, 29));
    assertThat(store.read(OTHER_KEY, LocalDate.class)).contains(LocalDate.of(2020, 2, 29));
  }

  @Test
  void anEntryChangedOrCutAtAnyByteIsNotUsed() throws IOException {
    Path entry = store.folder().resolve(KEY);
    byte[] whole = Files.readAllBytes(entry);
    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= 1;
      Files.write(entry, changed);
      assertThat(store.read(KEY)).as("changed at %d", at).isEmpty();
      Files.write(entry, Arrays.copyOf(whole, at));
      assertThat(store.restore(KEY, dir.resolve("map"))).as("cut at %d", at).isFalse();
      assertThat(dir.resolve("map")).doesNotExist();
    }
  }

  @Test
  void anEntryDoesNotServeUnderAnotherKey() throws IOException {
    assertThat(store.read(OTHER_KEY)).isEmpty();
    Files.copy(store.folder().resolve(KEY), store.folder().resolve(OTHER_KEY));
    assertThat(store.read(OTHER_KEY)).isEmpty();
    assertThat(store.read(KEY)).contains(BYTES);
  }

  @Test
  void aFreshStoreReadsNothingButStillSaves() {
    Store fresh = new Store(store.folder(), true);
    fresh.write(OTHER_KEY, BYTES);
    assertThat(fresh.read(KEY)).isEmpty();
    assertThat(store.read(OTHER_KEY)).contains(BYTES);
  }

  @Test
  void aStoreThatCannotBeWrittenIsMerelyEmpty() throws IOException {
    Store blocked = new Store(Files.createFile(dir.resolve("file")).resolve("store"), false);
    blocked.write(KEY, BYTES);
    blocked.trim();
    assertThat(blocked.read(KEY)).isEmpty();
  }

  @Test
  void trimmingDropsTheEntryLongestUnusedAndNothingElse() throws IOException {
    store.write(OTHER_KEY, BYTES);
    Path notes = Files.createFile(store.folder().resolve("notes.txt"));
    Files.setLastModifiedTime(notes, FileTime.fromMillis(1000));
    Files.setLastModifiedTime(store.folder().resolve(KEY), FileTime.fromMillis(2000));
    Files.setLastModifiedTime(store.folder().resolve(OTHER_KEY), FileTime.fromMillis(3000));
    // An entry counts as at least 256 KiB, so 16,384 of them fill the 4 GiB. These are one more.
    for (int i = 0; i < 16_383; i++) {
      Files.createFile(store.folder().resolve(Digest.ofText("entry " + i)));
    }
    assertThat(store.read(KEY)).isPresent();
    store.trim();
    assertThat(store.folder().resolve(OTHER_KEY)).doesNotExist();
    assertThat(store.folder().toFile().list().length).isEqualTo(16_384 + 1);
    assertThat(notes).exists();
  }
}
