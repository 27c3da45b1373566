package org.leafsink.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void longNameLeavesTheColumnsAligned() {
    assertThat(Progress.line("land cover", "done")).isEqualTo("  land cover     done");
    assertThat(Progress.line("unchanged velocities", "done"))
        .isEqualTo("  unchanged      velocities: done");
  }
}
