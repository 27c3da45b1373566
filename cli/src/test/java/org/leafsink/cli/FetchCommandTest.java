package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.Exit;
import org.leafsink.fetch.Agencies;
import org.leafsink.fetch.Fetch;
import org.leafsink.fetch.FetchPeriod;
import org.leafsink.fetch.Order;
import org.leafsink.fetch.Place;
import org.leafsink.fetch.http.Retries;
import org.leafsink.pipeline.World;

class FetchCommandTest {
  @TempDir Path dir;
  private Agencies agencies;
  private Path into;

  @BeforeEach
  void start() throws IOException {
    agencies = new Agencies(dir);
    into = dir.resolve("my data");
  }

  @AfterEach
  void stop() {
    agencies.close();
  }

  @Test
  void aStatesNameLeadsToAMap() {
    new Fetch(
            new Order(
                Place.ofState("RI"),
                FetchPeriod.of(YearMonth.of(2019, 6)),
                2019,
                into,
                Set.of(Order.Input.values()),
                new Order.Choices(false, false, Optional.empty(), Optional.empty()),
                agencies.services(true)))
        .run(
            Map.of("HOME", dir.toString(), "EARTHDATA_TOKEN", Agencies.TOKEN),
            new Retries(wait -> {}, line -> {}),
            line -> {});
    assertThat(Cli.leafsink("run", into.resolve("run.toml")).ok().out())
        .contains("generic, not measured, for 100 %", "2,865 km2 of 2,865 km2");
    // A fetched run shades its leaves, with k = 0.4 and an LAI of 4.
    double litLai = (1 - Math.exp(-0.4 * 4)) / 0.4;
    float[] flux = World.read(into.resolve("outputs/run/flux_day.tif"));
    assertThat(
            IntStream.range(0, flux.length).mapToObj(i -> flux[i]).filter(value -> !value.isNaN()))
        .hasSizeGreaterThan(10_000)
        .allMatch(value -> Math.abs(value / (5.725 * 2 * 0.29 * litLai) - 1) < 2e-4);
  }

  private Exit dryRun(String words) {
    return fetch("--dry-run " + words);
  }

  private Exit fetch(String words) {
    return Cli.leafsink(
        Stream.concat(
                Stream.of("fetch", "--into", into),
                Stream.concat(
                    agencies.addresses().entrySet().stream()
                        .map(service -> "--" + service.getKey() + "-url=" + service.getValue()),
                    Stream.of(words.split(" "))))
            .toArray());
  }

  @Test
  void aDryRunNamesEachProductTableAndTileAndTouchesNothing() {
    assertThat(dryRun("--state OR --year 2019 --month 6").ok().out())
        .contains(
            "OR_PLOT",
            "OR_TREE",
            "REF_SPECIES",
            "Annual NLCD",
            "MCD15A2H",
            "tiles h08v04 h09v04,",
            "OMNO2d",
            "BEHR");
    assertThat(
            dryRun("--state california --year 2014 --month 6 --only lai,no2 --no2 behr").ok().out())
        .contains("tiles h08v04 h08v05 h09v04,", "doi.org", "behr-2014-06")
        .doesNotContain("NLCD");
    dryRun("--state Oregan --year 2019 --month 6").refused("Did you mean Oregon");
    dryRun("--state OR --year 2003 --month 6").refused("OMNO2d starts in 2004-10");
    dryRun("--state OR --year 2019 --month 13").refused("--month");
    assertThat(agencies.seen).isEmpty();
    assertThat(into).doesNotExist();
  }

  @Test
  void aYearsPlanStatesItsSize() {
    // Oregon has two tiles, and a year has 46 composites.
    assertThat(dryRun("--state OR --year 2019 --only lai,no2").ok().out())
        .contains(
            "Oregon in 2019,",
            "92 files",
            "365 files",
            "about 4.6 GB in all",
            "--weather nldas (about 17 GB more)");
    assertThat(dryRun("--state OR --year 2020 --weather nldas --only weather").ok().out())
        .contains("NLDAS_FORA0125_H version 2.0", "8,785 files, about 17 GB")
        .doesNotContain("bring your own");
    assertThat(dryRun("--state OR --year 2019 --month 6 --weather nldas").ok().out())
        .contains("721 files, about 1.4 GB");
    dryRun("--state OR --year 2004").refused("OMNO2d starts in 2004-10");
    dryRun("--state OR --year 2019 --only weather").refused("Add --weather nldas");
    YearMonth now = YearMonth.now(ZoneOffset.UTC);
    dryRun("--state OR --year " + now.getYear()).refused("has not ended");
    dryRun("--state OR --weather nldas --year " + now.getYear() + " --month " + now.getMonthValue())
        .refused("has not ended");
    assertThat(agencies.seen).isEmpty();
    assertThat(into).doesNotExist();
  }

  @Test
  @Tag("slow")
  void oneCommandWithoutALoginEndsWithAYearlyReport() throws IOException {
    Exit exit = fetch("--state RI --year 2019 --no-login --weather open-meteo --run").ok();
    assertThat(exit.out()).contains("46 files downloaded", "365 files downloaded", "Results");
    Path out = into.resolve("outputs/run");
    assertThat(out.resolve("deposition_total.tif")).exists();
    for (String file : List.of("report.html", "run.json")) {
      assertThat(Files.readString(out.resolve(file)))
          .contains("Weather data by Open-Meteo.com", "OMNO2d version 003", "Planetary Computer");
    }
    float[] lai = World.read(out.resolve("layers/lai.tif"));
    assertThat(IntStream.range(0, lai.length).mapToObj(i -> lai[i]).filter(value -> !value.isNaN()))
        .hasSizeGreaterThan(10_000)
        .allMatch(value -> Math.abs(value - 4) < 1e-4);
    // 2e15 molecules/cm2 in 1000 m of air at 40.87 mol/m3, whatever the cloudy days hold.
    float[] no2 = World.read(out.resolve("layers/no2_day.tif"));
    assertThat(IntStream.range(0, no2.length).mapToObj(i -> no2[i]).filter(value -> !value.isNaN()))
        .hasSizeGreaterThan(10_000)
        .allMatch(ppb -> Math.abs(ppb / (2e19 / 6.022e23 / 1000 / 40.87 * 1e9) - 1) < 1e-3);
  }

  @Test
  void aPlanWithoutALoginStatesSourcesCallsAndTermsOrWhatToDoInstead() {
    assertThat(dryRun("--state RI --year 2019 --no-login --weather open-meteo --run").ok().out())
        .contains(
            "/open/api",
            "46 files, about 460 MB",
            "/open/omi",
            "365 files, about 1.5 GB",
            "0.25 degrees apart",
            "free calls",
            "non-commercial")
        .doesNotContain("Earthdata");
    dryRun("--state RI --year 2020 --no-login").refused("2004-10-01 to 2020-05-31");
    dryRun("--state RI --year 2020 --month 5 --no-login").ok();
    dryRun("--state RI --year 2021 --no-login --only lai").ok();
    dryRun("--state RI --year 2019 --no-login --run").refused("Add --weather open-meteo");
    dryRun("--state RI --year 2019 --no-login --weather nldas").refused("needs an Earthdata login");
    dryRun("--state RI --year 2019 --no-login --no2-version 004").refused("is version 003");
    dryRun("--state RI --year 2019 --no2-version 5").refused("Give 003 or 004");
    assertThat(agencies.seen).isEmpty();
    assertThat(into).doesNotExist();
  }

  @Test
  void aCountyNeedsOnlyItsTilesAndThePlotsWithinReach() {
    // Multnomah lies on the Columbia, across from Washington. Deschutes is far from any border.
    assertThat(dryRun("--state OR --county Multnomah --year 2019 --month 6").ok().out())
        .contains("Multnomah, Oregon", "OR_TREE", "WA_PLOT", "WA_TREE", "tiles h09v04,")
        .containsPattern(" [1-6] tiles? of 60 km")
        .doesNotContain("ID_", "CA_", "NV_");
    assertThat(dryRun("--state OR --county 41017 --year 2019 --only fia").ok().out())
        .contains("Deschutes")
        .doesNotContain("WA_", "CA_");
    dryRun("--state OR --county Multnoma --year 2019").refused("--county", "Multnomah");
  }

  @Test
  void aCountyIsMappedWithItsNeighboursPlots() {
    assertThat(
            fetch("--state RI --county Bristol --year 2019 --month 6 --no-login --run").ok().out())
        .contains("3 of 3 read");
    assertThat(into.resolve("run.toml"))
        .content()
        .contains("county = \"44001\"", "MA_TREE", "CT_TREE");
  }

  @Test
  void aProbeNeedsNoPlaceAndSavesNothing() {
    assertThat(
            fetch("--probe --no-login").ok().out().lines().filter(line -> line.contains("WORKS")))
        .hasSize(6);
    assertThat(into).doesNotExist();
    fetch("--probe --dry-run").refused("Leave out");
    fetch("--year 2019").refused("--state");
  }
}
