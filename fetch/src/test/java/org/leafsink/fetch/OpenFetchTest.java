package org.leafsink.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.leafsink.fetch.Agencies.answer;
import static org.leafsink.fetch.Order.Input.LAI;
import static org.leafsink.fetch.Order.Input.NLCD;
import static org.leafsink.fetch.Order.Input.NO2;
import static org.leafsink.fetch.Order.Input.WEATHER;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.RemoteFile;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.InputException;

/** Fetching without a login, although the user has one. */
class OpenFetchTest {
  @TempDir Path dir;
  private final List<String> log = Collections.synchronizedList(new ArrayList<>());
  private final List<Long> waits = Collections.synchronizedList(new ArrayList<>());
  private Agencies agencies;
  private Path into;
  private String state = "RI";
  private FetchPeriod span = FetchPeriod.of(YearMonth.of(2019, 6));
  private Order.Choices choices =
      new Order.Choices(true, false, Optional.empty(), Optional.of(Order.Weather.OPEN_METEO));

  @BeforeEach
  void start() throws IOException {
    agencies = new Agencies(dir);
    into = dir.resolve("data");
  }

  @AfterEach
  void nasasTokenStaysAtNasaAndNoSignatureIsShown() {
    agencies.close();
    assertThat(agencies.seen)
        .filteredOn(seen -> seen.headers().containsKey("Authorization"))
        .allMatch(seen -> seen.uri().getPath().startsWith("/protected/"));
    assertThat(String.join("\n", log)).doesNotContain("s3cret");
  }

  private Order order(Order.Input... inputs) {
    return new Order(
        Place.ofState(state), span, 2019, into, Set.of(inputs), choices, agencies.services(true));
  }

  private String fetch(Order.Input... inputs) {
    return String.join(
        "\n",
        new Fetch(order(inputs))
            .run(
                Map.of("HOME", dir.toString(), "EARTHDATA_TOKEN", Agencies.TOKEN),
                new Retries(wait -> waits.add(wait.toSeconds()), log::add),
                log::add)
            .summary());
  }

  private void fails(Order.Input input, Class<?> kind, String... phrases) {
    assertThatThrownBy(() -> fetch(input))
        .isInstanceOf(kind)
        .hasMessageContainingAll(phrases)
        .hasMessageNotContaining("s3cret");
  }

  private static Agencies.Answer[] times(int count, Agencies.Answer answer) {
    return Collections.nCopies(count, answer).toArray(Agencies.Answer[]::new);
  }

  @Test
  void onlyTheCombinedProductIsTakenAndTheRunFileCreditsIt() {
    // Days 145 to 177 start the five composites that reach into June.
    assertThat(fetch(LAI, NO2)).contains("5 files downloaded", "30 files downloaded");
    assertThat(into.resolve("lai/2019-06").toFile().list())
        .allMatch(name -> name.startsWith("MCD"));
    assertThat(agencies.requests("/sas/")).hasSize(1);
    assertThat(log).noneMatch(line -> line.contains("warning"));
    assertThat(into.resolve("run.toml"))
        .content()
        .contains(
            "unit = \"molec/cm2\"",
            "MCD15A2H version 061",
            "Planetary Computer",
            "OMNO2d version 003, ");
    assertThat(fetch(LAI, NO2))
        .contains("0 files downloaded, 5 there", "0 files downloaded, 30 there");
  }

  @Test
  void aTokenIsRenewedBeforeItEnds() {
    agencies.open.tokenLife = Duration.ofSeconds(30);
    fetch(LAI);
    assertThat(agencies.requests("/sas/")).hasSize(5);
    assertThat(waits).isEmpty();
  }

  @Test
  void aTokenThatEndsEarlyIsRenewedAndARateLimitIsWaitedOut() {
    agencies.fail("/sas/", answer(429, "", "Retry-After", "7"));
    agencies.fail(
        "A2019161",
        exchange -> {
          agencies.open.signature.incrementAndGet();
          agencies.open.handle(exchange);
        });
    assertThat(fetch(LAI)).contains("5 files downloaded");
    assertThat(agencies.requests("/sas/")).hasSize(3);
    assertThat(waits).contains(7L);
  }

  @Test
  void aGranuleThatIsCutIsFoundByOpeningIt() {
    agencies.fail(
        "A2019161",
        times(
            2,
            exchange ->
                Agencies.serve(
                    exchange, Arrays.copyOf(agencies.open.lai, agencies.open.lai.length - 12))));
    fails(LAI, UncheckedIOException.class, "A2019161", "cannot be used");
    assertThat(into.resolve("lai/2019-06").toFile().list())
        .noneMatch(name -> name.contains("A2019161"));
    assertThat(fetch(LAI)).doesNotContain("5 files downloaded");
    assertThat(into.resolve("lai/2019-06").toFile().list()).hasSize(5);
  }

  @Test
  void aMonthThatACopyLacksIsNamedBeforeAnyDownload() {
    span = FetchPeriod.ofYear(2019);
    agencies.open.missing = "MCD.*A2019(153|161|169|177).*";
    fails(LAI, InputException.class, "Planetary Computer has nothing for 2019-06. ", "--no-login");
    assertThat(agencies.requests("stac")).hasSize(7);
    agencies.open.missing = ".*";
    fails(LAI, InputException.class, "nothing for 2019-01, 2019-02,");
    fails(NO2, InputException.class, "Amazon has nothing for 2019-01, 2019-02,");
    assertThat(agencies.requests("modis-061")).isEmpty();
  }

  @Test
  void aThinMonthIsNamed() {
    agencies.open.missing = "MCD.*A2019161.*|.*2019m06[12].*";
    fetch(LAI, NO2);
    assertThat(String.join("\n", log))
        .contains("2019-06 (3 of 4 dates)", "2019-06 (10 of 30 days)");
    assertThat(into.resolve("run.toml"))
        .content()
        .contains("That copy has only a part of 2019-06 (10 of 30 days).");
  }

  @Test
  void aListThatIsCutOrEndlessIsNeverTakenAsWhole() {
    agencies.fail(
        "stac",
        answer(200, "{\"features\":[{\"id\""),
        answer(
            200,
            "{\"features\":[],\"links\":[{\"rel\":\"next\",\"method\":\"POST\",\"href\":\""
                + agencies.url()
                + "/\"}]}"));
    fails(LAI, UncheckedIOException.class, "next page");
    agencies.fail(
        "/omi/",
        answer(200, "<ListBucketResult><IsTruncated>false</IsTruncated><Contents>"),
        answer(200, "<ListBucketResult><IsTruncated>true</IsTruncated></ListBucketResult>"));
    fails(NO2, UncheckedIOException.class, "without an end");
    assertThat(waits).containsExactly(1L, 1L);
  }

  @Test
  void weatherGoesOnTheNextDayWithoutLoss() {
    agencies.open.weatherRequestsLeft.set(4);
    agencies.fail(
        "archive",
        OpenServices.limitMet(
            "Minutely API request limit exceeded. Please try again in one minute."));
    fails(WEATHER, UncheckedIOException.class, "try again tomorrow", "Try again later");
    assertThat(waits).containsExactly(60L);
    agencies.open.weatherRequestsLeft.set(100);
    assertThat(fetch(WEATHER)).contains("downloaded, 4 there already");
    assertThat(into.resolve("weather/open-meteo-RI-2019-06/41.75N_71.50W.csv"))
        .content()
        .contains("\n2019-06-01T00:00,", "\n2019-07-01T00:00,");
  }

  @Test
  void weatherThatIsCutOrNotThereYetIsNotKept() {
    agencies.fail(
        "archive",
        exchange ->
            answer(
                    200,
                    OpenServices.table(Agencies.query(exchange.getRequestURI())).substring(0, 9000))
                .give(exchange),
        exchange ->
            answer(
                    200,
                    OpenServices.table(Agencies.query(exchange.getRequestURI()))
                        .replaceAll("(06-30T..:00),.*", "$1,NaN,NaN,NaN,NaN"))
                .give(exchange));
    fails(WEATHER, UncheckedIOException.class, "lacks the weather of 2019-06-30T00:00");
    assertThat(log).anyMatch(line -> line.contains("does not have all the hours"));
    assertThat(into.resolve("weather/open-meteo-RI-2019-06")).isEmptyDirectory();
    assertThatThrownBy(() -> new OpenMeteo(order(WEATHER)).checked(LocalDate.of(2019, 7, 3)))
        .hasMessageContaining("from 2019-07-07 on");
  }

  @Test
  void aLargeStatesWeatherStaysWithinTheFreeLimits() throws IOException {
    state = "TX";
    span = FetchPeriod.ofYear(2019);
    OpenMeteo weather = new OpenMeteo(order(WEATHER));
    List<Integer> requestsByMinute = new ArrayList<>(List.of(0));
    Retries clock =
        new Retries(
            wait -> {
              assertThat(wait).hasMinutes(1);
              requestsByMinute.add(0, 0);
            },
            log::add);
    try (Http http = new Http(Map.of())) {
      for (List<RemoteFile> point : weather.list(http, clock, warning -> {})) {
        weather.admit(point.get(0).uri(), http, clock);
        requestsByMinute.set(0, requestsByMinute.get(0) + 1);
      }
    }
    double callsEach = 366.0 / 14;
    assertThat(requestsByMinute).allMatch(requests -> requests * callsEach < 600);
    assertThat(requestsByMinute.stream().mapToDouble(requests -> requests * callsEach).sum())
        .isBetween(2500.0, 5000.0);
  }

  @Test
  void theLandCoversPassing404IsRetriedWithinBounds() {
    agencies.fail("wcs", times(200, answer(404, "")));
    fails(NLCD, UncheckedIOException.class, "answered 404");
    assertThat(agencies.requests("wcs")).hasSizeBetween(20, 60);
    assertThat(waits).allMatch(seconds -> seconds <= 16);
    agencies.fail("wcs", times(19, answer(404, "")));
    assertThat(fetch(NLCD)).contains("files downloaded, 0 there already");
  }

  @Test
  void aChosenVersionOfNo2IsTheOnlyOneAskedForAndAMixIsNamed() {
    fetch(NO2);
    choices = new Order.Choices(false, false, Optional.of("003"), Optional.empty());
    fails(NO2, InputException.class, "no OMNO2d version 003 granule");
    choices = new Order.Choices(false, false, Optional.of("004"), Optional.empty());
    fetch(NO2);
    assertThat(log)
        .anyMatch(line -> line.contains("version 004, but the folder also holds version 003"));
    assertThat(into.resolve("run-RI-2019-06.toml"))
        .content()
        .contains("no2/2019-06-v004/*.he5", "OMNO2d version 004, ");
  }

  @Test
  void twoVersionsOfNo2UnderOnePatternAreRefused() throws IOException {
    choices = new Order.Choices(false, false, Optional.empty(), Optional.empty());
    Path folder = Files.createDirectories(into.resolve("no2/2019-06"));
    for (String version : List.of("003", "004")) {
      Files.writeString(
          folder.resolve("OMI-Aura_L3-OMNO2d_2019m0601_v" + version + "-2024m0101t000000.he5"),
          "synthetic");
    }
    fails(NO2, InputException.class, "versions 003 and 004", "--no2-version");
  }

  @Test
  void aProbeTakesNoMessageForData() {
    agencies.fail("hourly_42602", answer(200, "Service unavailable, try later"));
    assertThat(probe(Map.of())).anyMatch(line -> line.matches("FAILS monitors.*sent no data.*"));
  }

  private List<String> probe(Map<String, String> environment) {
    List<String> lines =
        new Probe(agencies.services(true), environment, wait -> {})
            .run(false).stream()
                .map(finding -> finding.line().strip().replaceAll(" +", " "))
                .toList();
    log.addAll(lines);
    return lines;
  }

  @Test
  void aProbeSaysWhichServicesWorkAndRepeatsNoSecret() {
    agencies.fail("wcs", answer(404, ""));
    agencies.fail("hourly_42602", answer(200, "<html>Moved</html>"));
    agencies.fail(
        "/modis-061/",
        times(
            3,
            exchange ->
                answer(403, "Bad " + exchange.getRequestURI().getRawQuery()).give(exchange)));
    agencies.fail("protected/OMI", answer(403, "No terms for " + Agencies.TOKEN));
    assertThat(probe(Map.of("EARTHDATA_TOKEN", Agencies.TOKEN)))
        .contains(
            "WORKS plots, FIA",
            "WORKS land cover, NLCD after 1 failure",
            "WORKS NO2, OMI at Amazon",
            "WORKS weather, Open-Meteo",
            "WORKS LAI, NASA")
        .anyMatch(line -> line.matches("FAILS LAI, Planetary.*answered 403.*hidden.*"))
        .anyMatch(line -> line.matches("FAILS monitors.*sent no data \\(Moved\\)"))
        .anyMatch(line -> line.matches("FAILS NO2, NASA.*No terms for \\(hidden.*"))
        .anyMatch(line -> line.matches("FAILS weather, NASA.*no NLDAS.*"));
    assertThat(probe(Map.of("HOME", dir.toString())))
        .anyMatch(line -> line.startsWith("SKIPPED LAI, NASA the search works"))
        .noneMatch(line -> line.contains(dir.toString()));
  }
}
