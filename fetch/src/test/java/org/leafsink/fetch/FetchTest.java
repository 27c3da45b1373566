package org.leafsink.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.leafsink.fetch.Agencies.answer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Folders;
import org.leafsink.fetch.earthdata.Login;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.InputException;
import org.leafsink.text.Numbers;

@Tag("slow")
class FetchTest {
  @TempDir Path dir;
  private static final String TREES = "RI_TREE.csv";

  private final Map<String, String> environment = new HashMap<>();
  private final List<String> log = Collections.synchronizedList(new ArrayList<>());
  private final List<Long> waits = Collections.synchronizedList(new ArrayList<>());
  private Agencies agencies;
  private Path into;
  private int landCoverYear = 2019;
  private boolean trusted = true;
  private FetchPeriod span = FetchPeriod.of(YearMonth.of(2019, 6));
  private boolean nldas;

  @BeforeEach
  void start() throws IOException {
    agencies = new Agencies(dir);
    into = dir.resolve("deep/my data");
    environment.putAll(Map.of("HOME", dir.toString(), "EARTHDATA_TOKEN", Agencies.TOKEN));
  }

  @AfterEach
  void noSecretWasShownOrSentAstray() throws IOException {
    agencies.close();
    assertThat(String.join("\n", log)).doesNotContain("s3cret", "pass word", "Signature");
    assertThat(agencies.seen)
        .filteredOn(seen -> seen.headers().containsKey("Authorization"))
        .allMatch(seen -> !seen.atStorage() && seen.uri().getPath().matches("/(protected|api)/.*"));
  }

  private String fetch(Order.Input... inputs) {

    Order order =
        new Order(
            Place.ofState("rhode island"),
            span,
            landCoverYear,
            into,
            Set.of(inputs),
            new Order.Choices(
                false,
                false,
                Optional.empty(),
                Optional.of(Order.Weather.NLDAS).filter(unused -> nldas)),
            agencies.services(trusted));
    try {
      Fetch.Fetched fetched =
          new Fetch(order)
              .run(
                  environment,
                  new Retries(wait -> waits.add(wait.toSeconds()), log::add),
                  log::add);
      return String.join("\n", fetched.summary()) + "\n" + fetched.next();
    } catch (RuntimeException e) {
      log.add(e.getMessage());
      throw e;
    }
  }

  private void fails(Order.Input input, Class<?> kind, String... phrases) {
    assertThatThrownBy(() -> fetch(input)).isInstanceOf(kind).hasMessageContainingAll(phrases);
  }

  @Test
  void aStatesNameLeadsToItsFilesAndNothingIsFetchedTwice() throws IOException {
    assertThat(fetch(Order.Input.values()))
        .contains("LAI   2 files downloaded", "leafsink run '" + into);
    assertThat(into.resolve("lai/2019-06").toFile().list())
        .containsExactlyInAnyOrder(Agencies.LAI, Agencies.LAI.replace("153", "161"));
    assertThat(log).anyMatch(line -> line.contains("only 3 of the month's 30 days"));
    assertThat(Agencies.query(agencies.requests("search").get(0).uri()))
        .containsEntry("temporal", "2019-06-01T00:00:00Z,2019-06-30T23:59:59Z")
        .containsEntry("provider", "LPCLOUD");

    Map<String, Integer> before = Folders.snapshot(into);
    agencies.seen.clear();
    environment.remove("EARTHDATA_TOKEN");
    fetch(Order.Input.values());
    assertThat(agencies.seen).isEqualTo(agencies.requests("search"));
    assertThat(Folders.snapshot(into)).isEqualTo(before);
  }

  @Test
  void editedFilesStayAndADamagedOneIsSetAside() throws IOException {
    assertThat(fetch(Order.Input.FIA)).contains("still missing: nlcd/2019/*.tif");
    Files.writeString(into.resolve("run.toml"), "# mine");

    Files.writeString(into.resolve("fia/" + TREES), Agencies.TREES.substring(0, 100 * 8 + 23));
    assertThat(fetch(Order.Input.FIA))
        .contains("1 file downloaded, 2 there already", "run-RI-2019-06.toml");
    assertThat(into.resolve("run.toml")).hasContent("# mine");
    assertThat(into.resolve("species-RI.csv")).doesNotExist();
    assertThat(into.resolve("run-RI-2019-06.toml"))
        .content()
        .contains(
            "\ntable = [\"built-in\", \"eastern\", \"generic\"]",
            "\nforest_classes = [41, 42, 43]");
    assertThat(into.resolve("fia/" + TREES + ".damaged")).exists();
    assertThat(into.resolve("fia/" + TREES)).hasContent(Agencies.TREES);
  }

  @Test
  void aDamagedFileNeverStaysBesideItsOtherFormAndAWholePartIsNotFetchedAgain() throws IOException {
    Files.createDirectories(into.resolve("fia"));
    Files.writeString(into.resolve("fia/REF_SPECIES.csv"), "<html>");
    Files.writeString(into.resolve("fia/." + TREES + ".part"), Agencies.TREES);
    Files.writeString(
        into.resolve("fia/." + TREES + ".of"), "{\"bytes\":" + Agencies.TREES.length() + "}");
    fetch(Order.Input.FIA);
    assertThat(into.resolve("fia").toFile().list())
        .containsExactlyInAnyOrder(
            "RI_PLOT.zip", TREES, "FIADB_REFERENCE.zip", "REF_SPECIES.csv.damaged");
    assertThat(agencies.requests(TREES)).isEmpty();
    assertThat(fetch(Order.Input.NO2)).contains("FIA   not checked").doesNotContain("Next");
  }

  @Test
  void aBrokenDownloadGoesOnAfterTheWaitsThatAreAsked() {
    agencies.fail(
        TREES,
        agencies.cut(TREES, 5000),
        answer(503, ""),
        answer(429, "", "Retry-After", "40"),
        answer(500, ""));
    fetch(Order.Input.FIA);
    assertThat(waits).containsExactly(1L, 2L, 40L, 8L);
    assertThat(agencies.requests(TREES).get(4).headers().getFirst("Range"))
        .isEqualTo("bytes=5000-");
    assertThat(into.resolve("fia/" + TREES)).hasContent(Agencies.TREES);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFileThatChangedInBetweenIsNeverSpliced(boolean serverHeedsIfRange) {
    String later =
        java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME.format(
            OffsetDateTime.now(ZoneOffset.UTC).plusHours(2));
    agencies.fail(TREES, agencies.cut(TREES, 5000), answer(503, "", "Retry-After", later));
    fails(Order.Input.FIA, UncheckedIOException.class, TREES, "asks for a wait");
    assertThat(into.resolve("fia/" + TREES)).doesNotExist();
    String changed = Agencies.TREES.replace("129", "316");
    agencies.files.put(TREES, changed.getBytes(UTF_8));
    if (!serverHeedsIfRange) {
      agencies.fail(
          TREES,
          answer(
              206,
              changed.substring(5000),
              "ETag",
              "\"new\"",
              "Content-Range",
              "bytes 5000-" + (changed.length() - 1) + "/" + changed.length()));
    }
    fetch(Order.Input.FIA);
    assertThat(into.resolve("fia/" + TREES)).hasContent(changed);
  }

  @Test
  void aFilePastItsLimitIsRefusedAndNotKept() throws IOException {
    agencies.granules.put("MCD15A2H 061", List.of(Agencies.LAI));
    agencies.fail(
        "signed",
        exchange -> {
          exchange.sendResponseHeaders(200, 2L << 30);
          exchange.getResponseBody().flush();
        });
    fails(Order.Input.LAI, UncheckedIOException.class, "limit of 1024 MiB");
    assertThat(Folders.snapshot(into)).isEmpty();
  }

  @Test
  void aWrongChecksumIsTriedOnceMoreAndNeverKept() {
    Agencies.Answer wrong =
        answer(200, "II*\0" + "x".repeat(agencies.files.get(Agencies.LAI).length - 4));
    agencies.fail("signed/" + Agencies.LAI, wrong, wrong, wrong);
    fails(Order.Input.LAI, UncheckedIOException.class, Agencies.LAI, "SHA-256");
    assertThat(into.resolve("lai/2019-06/" + Agencies.LAI)).doesNotExist();
    fetch(Order.Input.LAI);
    assertThat(into.resolve("lai/2019-06/" + Agencies.LAI))
        .hasBinaryContent(agencies.files.get(Agencies.LAI));
  }

  @Test
  void aLoginPageOrAnErrorPageIsNotSavedAsData() throws IOException {
    String name = agencies.granules.get("OMNO2d 004").get(0);
    agencies.granules.put("OMNO2d 004", List.of(name));
    agencies.fail(
        "protected",
        answer(200, "\n<!DOCTYPE html><title>Earthdata Login</title>"),
        answer(
            403,
            "{\"error_description\":\"EULA Acceptance Failure for "
                + Agencies.TOKEN
                + "\",\"resolution_url\":\"https://example.invalid/approve\"}"));
    fails(Order.Input.NO2, InputException.class, "Earthdata Login", "EARTHDATA_TOKEN");
    fails(Order.Input.NO2, InputException.class, "EULA", "example.invalid/approve");
    environment.put("EARTHDATA_TOKEN", "expired");
    fails(Order.Input.NO2, InputException.class, "redirects to a login page");
    landCoverYear = 2026;
    fails(Order.Input.NLCD, UncheckedIOException.class, "No such time");
    assertThat(Folders.snapshot(into)).isEmpty();
  }

  @Test
  void theTokenGoesOnlyToEarthdataAndNeverComesBackFromElsewhere() {
    trusted = false;
    fails(Order.Input.LAI, InputException.class, "login page");
    trusted = true;
    agencies.granules.put("MCD15A2H 061", List.of(Agencies.LAI));
    assertThat(agencies.seen).noneMatch(seen -> seen.headers().containsKey("Authorization"));
    agencies.fail("signed", answer(302, "", "Location", agencies.url() + "/back/" + Agencies.LAI));
    assertThat(fetch(Order.Input.LAI)).contains("1 file downloaded");
    assertThat(agencies.requests("/back/")).hasSize(1);
    assertThat(
            Stream.of(
                "https://data.lpdaac.earthdatacloud.nasa.gov/a",
                "https://data.gesdisc.earthdata.nasa.gov"))
        .allMatch(url -> Login.isEarthdata(URI.create(url)));
    assertThat(
            Stream.of(
                "http://urs.earthdata.nasa.gov",
                "https://earthdata.nasa.gov.example.invalid",
                "https://notearthdata.nasa.gov",
                "https://earthdata.nasa.gov@example.invalid"))
        .noneMatch(url -> Login.isEarthdata(URI.create(url)));
  }

  @Test
  void aLoginIsFoundInNetrcOrAskedForBeforeAnyRequest() throws IOException {
    environment.put("EARTHDATA_TOKEN", "two\ns3cret");
    fails(Order.Input.LAI, InputException.class, "Copy it again");
    environment.remove("EARTHDATA_TOKEN");
    Files.writeString(dir.resolve(".netrc"), "default login a password b");
    fails(Order.Input.LAI, InputException.class, "EARTHDATA_TOKEN", ".netrc", "--no-login");
    assertThat(agencies.seen).isEmpty();
    Files.writeString(dir.resolve(".netrc"), "machine 127.0.0.1 password s3cret");
    fails(Order.Input.LAI, InputException.class, "but no login");
    Files.writeString(dir.resolve(".netrc"), "machine 127.0.0.1 user ada password wrong");
    fails(Order.Input.LAI, InputException.class, "Invalid user credentials", ".netrc");
    Files.writeString(
        dir.resolve(".netrc"),
        "\uFEFFmachine other login x password machine\r\n"
            + "# mine\r\n"
            + "machine 127.0.0.1\r\n"
            + "\tlogin ada\r\n"
            + "\tpassword \"pass word\"\r\n");
    assertThat(fetch(Order.Input.LAI)).contains("2 files downloaded");
  }

  @Test
  void aSearchThatIsEmptyOrIncompleteIsNeverTakenAsWhole() {
    agencies.publish(
        "OMNO2d 003", "OMI-Aura_L3-OMNO2d_2019m0601_v003-2019m1122t175532.he5", new byte[1]);
    agencies.fail(
        "search",
        answer(200, "{\"hits\":0,\"items\":[]}", "CMR-Timed-Out", "true"),
        answer(200, "{\"hits\":5,\"items\":[]}"));
    fails(Order.Input.NO2, UncheckedIOException.class, "found 5 granules");
    assertThat(fetch(Order.Input.NO2)).contains("3 files downloaded");
    agencies.granules.clear();
    fails(Order.Input.LAI, InputException.class, "no MCD15A2H granule over RI in 2019-06");
  }

  @Test
  void aServersNameNeverLeadsOutOfTheFolder() throws IOException {
    for (String name :
        List.of("..%2F..%2F..%2F" + Agencies.LAI, "..", Agencies.LAI + "%5C..%5C..%5Cx")) {
      agencies.publish("MCD15A2H 061", name, new byte[1]);
    }
    fetch(Order.Input.LAI);
    assertThat(log).anyMatch(line -> line.contains("3 search results left out"));
    assertThat(Folders.snapshot(dir.resolve("deep")).keySet())
        .hasSize(3)
        .allMatch(name -> name.matches("my data/(run.toml|lai/2019-06/MCD[\\w.]+)"));
  }

  @Test
  void aProxyIsUsedUnlessTheHostIsExempt() {
    environment.put("HTTP_PROXY", agencies.storageUrl().replace("//", "//me:s3cret@"));
    agencies.fail(TREES, answer(407, "", "Proxy-Authenticate", "Basic realm=\"proxy\""));
    fetch(Order.Input.FIA);
    assertThat(agencies.seen)
        .allMatch(seen -> seen.atStorage() && seen.uri().toString().startsWith(agencies.url()));
    assertThat(agencies.requests(TREES).get(1).headers().getFirst("Proxy-Authorization"))
        .isEqualTo("Basic bWU6czNjcmV0");
    agencies.seen.clear();
    environment.put("no_proxy", "example.invalid, 127.0.0.1");
    fetch(Order.Input.NLCD);
    assertThat(agencies.seen).isNotEmpty().noneMatch(Agencies.Seen::atStorage);
  }

  @Test
  void aServiceThatIsDownDoesNotStopTheOthers() {
    agencies.fail(
        "search",
        Stream.generate(() -> answer(502, "Bad gateway")).limit(6).toArray(Agencies.Answer[]::new));
    assertThatThrownBy(() -> fetch(Order.Input.LAI, Order.Input.FIA))
        .hasMessageContaining("cannot fetch LAI: 127.0.0.1 answered 502");
    assertThat(waits).containsExactly(1L, 2L, 4L, 8L, 16L);
    assertThat(into.resolve("fia/" + TREES)).exists();
  }

  /** Lists every hour between two midnights, and the hours on either side, which are not wanted. */
  private List<String> publishWeather(String first, String last) {
    List<String> names =
        Stream.iterate(
                LocalDateTime.parse(first + "T00:00").minusHours(1),
                time -> !time.isAfter(LocalDateTime.parse(last + "T01:00")),
                time -> time.plusHours(1))
            .map(time -> Numbers.format("NLDAS_FORA0125_H.A%1$tY%1$tm%1$td.%1$tH00.020.nc", time))
            .toList();
    names.forEach(
        name -> agencies.publish("NLDAS_FORA0125_H 2.0", name, agencies.files.get(Agencies.LAI)));
    nldas = true;
    return names.subList(1, names.size() - 1);
  }

  private void haveAlready(String folder, List<String> names) throws IOException {
    Path there = Files.createDirectories(into.resolve(folder));
    for (String name : names) {
      Files.write(there.resolve(name), agencies.files.get(name));
    }
  }

  @Test
  void aYearGetsItsLeavesAndAirAndAsksForWeather() throws IOException {
    span = FetchPeriod.ofYear(2019);
    for (String day : List.of("A2019001", "A2019361", "A2020001")) {
      agencies.publish(
          "MCD15A2H 061", Agencies.LAI.replace("A2019153", day), agencies.files.get(Agencies.LAI));
    }
    assertThat(fetch(Order.Input.values()))
        .contains(
            "LAI   4 files downloaded",
            "NO2   3 files downloaded",
            "weather.files",
            "weather.stations",
            "--weather nldas")
        .doesNotContain("Next");
    assertThat(agencies.requests("search"))
        .allMatch(
            seen ->
                Agencies.query(seen.uri())
                    .get("temporal")
                    .equals("2019-01-01T00:00:00Z,2019-12-31T23:59:59Z"));
    assertThat(String.join("\n", log))
        .contains(
            "4 of the year's 46 dates. The first that it lacks is 2019-01-09.",
            "3 of the year's 365 days");
    assertThat(Files.readString(into.resolve("run.toml")))
        .containsSubsequence(
            "\n[period]",
            "\nstart = 2019-01-01\nend = 2019-12-31\n",
            "[deposition]\nscheme = \"emberson\"",
            "\n[weather]",
            "\n# files = ",
            "\n# stations = ",
            "lai/2019/*.hdf",
            "no2/2019/*.he5\"]\n\n[inventory]");
  }

  @Test
  void aYearOfWeatherIsPagedThroughAndEndsAtTheNextMidnight() throws IOException {
    span = FetchPeriod.ofYear(2019);
    List<String> names = publishWeather("2019-01-01", "2020-01-01");
    haveAlready("weather/2019", names.subList(1, names.size() - 1));
    assertThat(fetch(Order.Input.WEATHER))
        .contains("2 files downloaded, 8759 there already")
        .doesNotContain("weather.stations");
    assertThat(agencies.requests("search")).hasSize(18);
    assertThat(Agencies.query(agencies.requests("search").get(0).uri()))
        .containsEntry("provider", "GES_DISC")
        .containsEntry("temporal", "2019-01-01T00:00:00Z,2020-01-01T00:00:00Z");
    assertThat(into.resolve("weather/2019/NLDAS_FORA0125_H.A20190101.0000.020.nc")).exists();
    assertThat(into.resolve("weather/2019/NLDAS_FORA0125_H.A20200101.0000.020.nc")).exists();
    // The search gives each file 0.01 MB.
    assertThat(log).noneMatch(line -> line.contains("warning"));
    assertThat(String.join("\n", log)).containsSubsequence("about 0.021 MB to download", "done in");
    assertThat(Files.readString(into.resolve("run.toml")))
        .contains("\nfiles = [\"weather/2019/*.nc\"]");
  }

  @Test
  void aMonthWithWeatherIsAPeriodAndAMissingHourIsNamed() throws IOException {
    List<String> names = publishWeather("2019-06-01", "2019-07-01");
    agencies.granules.get("NLDAS_FORA0125_H 2.0").remove("NLDAS_FORA0125_H.A20190601.1300.020.nc");
    haveAlready("weather/2019-06", names.subList(14, names.size()));
    assertThat(fetch(Order.Input.WEATHER)).contains("13 files downloaded");
    assertThat(String.join("\n", log))
        .contains("720 of the month's 721 hours. The first that it lacks is 2019-06-01T13:00 UTC.");
    assertThat(Files.readString(into.resolve("run.toml")))
        .containsSubsequence(
            "[period]", "start = 2019-06-01\nend = 2019-06-30\n", "weather/2019-06/*.nc")
        .containsOnlyOnce("start = ");
  }

  /** A changed text would make a second fetch into an older folder write a second run file. */
  @Test
  void aMonthWithoutWeatherIsNoPeriod() throws IOException {
    fetch(Order.Input.NO2);
    assertThat(Files.readString(into.resolve("run.toml")))
        .contains(
            "state = \"RI\"\n\n[deposition]\nshading = true",
            "\n\n[lai]   ",
            "he5\"]\nstart = 2019-06-01\nend = 2019-06-30\n\n[inventory]")
        .doesNotContain("\n[period]", "[weather]", "scheme =");
  }
}
