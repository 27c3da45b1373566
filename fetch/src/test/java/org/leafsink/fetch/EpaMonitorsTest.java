package org.leafsink.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.fetch.http.Retries;

class EpaMonitorsTest {
  @TempDir Path dir;
  private final List<String> log = Collections.synchronizedList(new ArrayList<>());

  private String fetch(Agencies agencies, Order.Input... inputs) {

    Order order =
        new Order(
            Place.ofState("RI"),
            FetchPeriod.of(YearMonth.of(2019, 6)),
            2019,
            dir.resolve("data"),
            Set.of(inputs),
            new Order.Choices(false, false, Optional.empty(), Optional.empty()),
            agencies.services(false));
    return String.join(
        "\n",
        new Fetch(order)
            .run(Map.of("HOME", dir.toString()), new Retries(wait -> {}, log::add), log::add)
            .summary());
  }

  @Test
  void theRunFileNamesThem() throws IOException {
    try (Agencies agencies = new Agencies(dir)) {
      assertThat(fetch(agencies, Order.Input.MONITORS)).contains("2 files downloaded");
      assertThat(fetch(agencies, Order.Input.MONITORS)).contains("2 there already");
      assertThat(agencies.requests("/epa/")).hasSize(2);
      assertThat(Files.readString(dir.resolve("data/run.toml")))
          .contains("[monitors]")
          .endsWith(
              "files = [\"monitors/hourly_42602_2019.zip\"]\n"
                  + "sites = \"monitors/aqs_sites.zip\"\n"
                  + "start = 2019-06-01\n"
                  + "end = 2019-06-30\n");
    }
  }

  @Test
  void theirFailureSpoilsNothingElse() throws IOException {
    try (Agencies agencies = new Agencies(dir)) {
      agencies.files.put(
          "hourly_42602_2019.zip", "a,b\n1,2\n".getBytes(java.nio.charset.StandardCharsets.UTF_8));
      assertThat(fetch(agencies, Order.Input.FIA, Order.Input.MONITORS))
          .contains("3 files downloaded", "works without them");
      assertThat(log).anyMatch(line -> line.contains("--only monitors"));
      assertThat(Files.readString(dir.resolve("data/run.toml"))).doesNotContain("monitors");
      assertThatThrownBy(() -> fetch(agencies, Order.Input.MONITORS))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining("hourly_42602_2019.zip");
    }
  }
}
