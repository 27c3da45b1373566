package org.leafsink.input;

import java.nio.file.Path;
import java.util.Optional;

/** Where leafsink keeps what it can make again. */
public final class CacheFolder {
  private CacheFolder() {}

  /** Returns {@code LEAFSINK_CACHE}, or else a folder in the user's cache. It need not exist. */
  public static Path path() {
    return variable("LEAFSINK_CACHE").orElseGet(() -> ofUser().resolve("leafsink"));
  }

  private static Path ofUser() {
    return variable("XDG_CACHE_HOME")
        .or(() -> variable("LOCALAPPDATA"))
        .orElseGet(
            () ->
                variable("HOME")
                    .orElse(Path.of(System.getProperty("user.home")))
                    .resolve(".cache"));
  }

  static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty()).map(Path::of);
  }
}
