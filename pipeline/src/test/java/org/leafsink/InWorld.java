package org.leafsink;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a fresh synthetic landscape. */
abstract class InWorld {
  static final double NONE = Double.NaN;

  @TempDir Path dir;
  World world;

  @BeforeEach
  void makeWorld() {
    world = new World(dir);
  }
}
