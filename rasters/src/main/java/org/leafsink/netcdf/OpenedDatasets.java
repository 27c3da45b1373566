package org.leafsink.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the datasets that were read last, without holding their files open. jHDF reads the
 * index of all chunks to find one, so opening a series anew for each date takes quadratic time.
 */
final class OpenedDatasets {
  private static final int MOST = 16;

  // Variables outlive their open files and have no end of their own, so this serves the process.
  private static final Map<Object, Dataset> LAST = new LinkedHashMap<>(MOST, 0.75f, true);

  private OpenedDatasets() {}

  /** Returns a dataset that needs no closing; {@code reader} stands for one opening of its file. */
  static Dataset get(Object reader, Path file, String path) {
    Dataset dataset = remembered(reader);
    if (dataset == null) {
      try (HdfFile hdf = new HdfFile(file)) {
        dataset = BoundedStorage.view(hdf).getDatasetByPath(path);
      }
      if (dataset instanceof ChunkedDataset) {
        remember(reader, dataset);
      }
    }
    return dataset;
  }

  private static synchronized @Nullable Dataset remembered(Object reader) {
    return LAST.get(reader);
  }

  private static synchronized void remember(Object reader, Dataset dataset) {
    LAST.put(reader, dataset);
    if (LAST.size() > MOST) {
      LAST.remove(LAST.keySet().iterator().next());
    }
  }
}
