package org.leafsink.fetch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.leafsink.fetch.http.Authorization;
import org.leafsink.fetch.http.Download;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.Refusal;
import org.leafsink.fetch.http.RemoteFile;
import org.leafsink.fetch.http.Retries;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Workers;
import org.leafsink.text.Numbers;

/** Downloads what is missing of one product, a few files at a time. */
final class Transfer {

  private final Product product;
  private final int wanted;
  private final List<List<RemoteFile>> missing;
  private final Map<Path, Double> shares = new HashMap<>();
  private double sumOfShares;
  private int percent;

  /**
   * Checks which of the files are there already. A run would find a damaged one, so it is moved.
   */
  Transfer(Product product, List<List<RemoteFile>> items, Progress progress) {
    this.product = product;
    wanted = items.size();
    items.stream()
        .flatMap(List::stream)
        .filter(file -> !file.isPresent())
        .forEach(file -> file.setAside().ifPresent(progress::say));
    missing =
        items.stream()
            .filter(item -> item.stream().noneMatch(file -> Files.exists(file.target())))
            .toList();
  }

  Product product() {
    return product;
  }

  /** Estimates the size of what is missing; 0 if the service does not tell. */
  double aboutBytes() {
    return missing.stream().mapToDouble(item -> item.get(0).aboutBytes()).sum();
  }

  boolean needsLogin() {
    return product.needsLogin() && !missing.isEmpty();
  }

  /** Downloads them, and sums up in a line. */
  String run(Http http, Authorization authorization, Retries retries, Progress progress)
      throws IOException {
    if (!missing.isEmpty()) {
      Map<Path, IOException> failures = new ConcurrentHashMap<>();
      try (Progress.Task task = progress.start(product.input().name(), 100, "%")) {
        new Workers(product.gate().atOnce())
            .forEach(
                missing,
                item -> {
                  try {
                    if (failures.isEmpty()) {
                      anyOf(
                          item,
                          file ->
                              new Download(
                                      file, product.gate(), share -> advance(task, item, share))
                                  .run(http, authorization, retries));
                      advance(task, item, 1);
                    }
                  } catch (IOException e) {
                    failures.put(item.get(0).target(), e);
                  }
                });
        if (!failures.isEmpty()) {
          throw new TreeMap<>(failures).firstEntry().getValue();
        }
        task.done();
      }
    }
    return wanted == 0
        ? "nothing to download"
        : Numbers.count(missing.size(), "file")
            + " downloaded, "
            + (wanted - missing.size())
            + " there already";
  }

  interface Getting {
    void get(RemoteFile file) throws IOException;
  }

  /** Gets the first of the files that the server has. */
  static void anyOf(List<RemoteFile> files, Getting getting) throws IOException {
    StringJoiner causes = new StringJoiner("; ");
    for (RemoteFile file : files) {
      try {
        getting.get(file);
        return;
      } catch (IOException e) {
        Refusal.Kind kind = Refusal.kindOf(e);
        causes.add(file.name() + ": " + e.getMessage());
        if (kind == Refusal.Kind.PASSING
            || kind == Refusal.Kind.SET_UP
            || file.equals(files.get(files.size() - 1))) {
          throw new Refusal(kind, causes.toString());
        }
      }
    }
  }

  private synchronized void advance(Progress.Task task, List<RemoteFile> item, double share) {
    double before = shares.getOrDefault(item.get(0).target(), 0.0);
    sumOfShares += shares.merge(item.get(0).target(), share, Math::max) - before;
    // A running sum may end a hair below the whole.
    double done = 100 * sumOfShares / missing.size() + 1e-6;
    for (; percent < (int) done; percent++) {
      task.step();
    }
  }
}
