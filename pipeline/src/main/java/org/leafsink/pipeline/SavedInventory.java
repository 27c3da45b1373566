package org.leafsink.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafsink.jobs.reuse.Digest;
import org.leafsink.jobs.reuse.Fingerprint;
import org.leafsink.jobs.reuse.Store;
import org.leafsink.pipeline.settings.InventorySettings;
import org.leafsink.plots.Inventory;

/**
 * Brings a run's inventory from the store, or from its tables. A saved copy is found by the tables'
 * content, which takes a while to fingerprint. So a note of their sizes is saved with it: without
 * that note there is no copy, and the tables can be read while they are fingerprinted.
 */
final class SavedInventory {
  private final InventorySettings settings;
  private final InputFingerprints inputs;
  private final Store store;
  private final List<Optional<String>> stampsAtStart;
  private final String note;
  private final boolean maybeSaved;
  private @Nullable Inventory read;
  private boolean reused;

  SavedInventory(InventorySettings settings, InputFingerprints inputs, Store store) {
    this.settings = settings;
    this.inputs = inputs;
    this.store = store;
    stampsAtStart = stamps();
    note =
        Digest.key(
            "inventory", settings.files().stream().map(file -> file.toFile().length()).toList());
    maybeSaved = store.read(note).isPresent();
  }

  private List<Optional<String>> stamps() {
    return settings.files().stream().map(Fingerprint::stampOf).toList();
  }

  /** Returns the files that must be fingerprinted before {@link #get}. */
  List<Path> neededFirst() {
    return maybeSaved ? settings.files() : List.of();
  }

  Inventory get() {
    Optional<Inventory> saved =
        maybeSaved ? store.read(key()).map(Inventory::fromBytes) : Optional.empty();
    reused = saved.isPresent();
    if (saved.isPresent()) {
      return saved.get();
    }
    read = settings.load();
    return read;
  }

  /** Saves what was read from the tables, once they have been fingerprinted. */
  void save() {
    if (read == null) {
      return;
    }
    List<Optional<String>> stamps = stamps();
    for (int i = 0; i < stamps.size(); i++) {
      if (!stamps.get(i).equals(stampsAtStart.get(i))) {
        throw Fingerprint.changed(settings.files().get(i));
      }
    }
    store.write(key(), read.toBytes());
    store.write(note, new byte[0]);
  }

  boolean reused() {
    return reused;
  }

  private String key() {
    return inputs
        .keys()
        .of(
            settings.plots(),
            settings.trees(),
            settings.table(),
            settings.weight(),
            settings.years());
  }
}
