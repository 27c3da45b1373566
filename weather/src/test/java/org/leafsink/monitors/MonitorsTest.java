package org.leafsink.monitors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.Samples;
import org.leafsink.input.InputException;

class MonitorsTest {
  static final Selection ALL =
      new Selection(
          LocalDate.MIN, LocalDate.MAX, (lat, lon) -> true, HoursOfDay.MIDDAY, HoursOfDay.NIGHT);

  @TempDir Path dir;
  private static final String EPA =
      "State Code,County Code,Site Num,Parameter Code,POC,Latitude,Longitude,Units of Measure,";

  private static Monitors read(Path... files) {
    return Monitors.read(List.of(files), Optional.empty(), ALL);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(dir, "monitors", ".csv"), text);
  }

  /** Seven days, in a format that takes the day and the hour. */
  private static String week(String format) {
    return IntStream.range(0, 168)
        .mapToObj(i -> String.format(Locale.ROOT, format, 13 + i / 24, i % 24) + "\n")
        .collect(Collectors.joining());
  }

  private static double mean(
      List<Monitor> sites, java.util.function.ToDoubleFunction<Monitor> value) {
    return sites.stream().mapToDouble(value).average().orElseThrow();
  }

  @Test
  void californiaMatchesPandas() {
    List<Monitor> all =
        Monitors.read(
                List.of(Samples.path("california/hourly_42602_2018_june.zip")),
                Optional.of(Samples.path("california/aqs_sites.csv")),
                ALL)
            .sites();
    List<Monitor> rural =
        all.stream().filter(site -> site.setting() == Monitor.Setting.RURAL).toList();
    List<Monitor> one = all.stream().filter(site -> site.site().equals("06-029-0007")).toList();
    assertThat(all).hasSize(92);
    assertThat(rural).hasSize(17);
    assertThat(mean(all, Monitor::dayPpb)).isCloseTo(4.90, within(0.005));
    assertThat(mean(all, Monitor::nightPpb)).isCloseTo(6.85, within(0.005));
    assertThat(mean(rural, Monitor::dayPpb)).isCloseTo(1.361, within(5e-4));
    assertThat(mean(rural, Monitor::nightPpb)).isCloseTo(2.847, within(5e-4));
    assertThat(mean(one, Monitor::dayPpb)).isCloseTo(3.226, within(5e-4));
    assertThat(mean(one, Monitor::nightPpb)).isCloseTo(5.553, within(5e-4));
  }

  @Test
  void instrumentsArePooledAndRepeatsCountOnce() throws IOException {
    String header = EPA + "Date Local,Time Local,Sample Measurement,Method Code\n";
    Path first =
        file(
            header
                + week(
                    "06,029,0007,42602,1,35,-105,Parts per"
                        + " billion,2018-06-%1$d,%2$02d:00,%2$d,212"));
    Path resaved =
        file(
            header
                + week("6,29,7,42602,2,35,-105,Parts per million,6/%d/2018,%d:00,-0.001,")
                + week("6,29,7,44201,1,35,-105,Parts per million,6/%d/2018,%d:00,0.05,"));
    Monitors found = read(first, resaved, first);
    Monitor site = found.sites().get(0);
    assertThat(site.site()).isEqualTo("06-029-0007");
    assertThat(site.dayPpb()).isEqualTo((13 - 1) / 2.0);
    assertThat(site.nightPpb()).isEqualTo((11.5 - 1) / 2);
    assertThat(site.instrument()).isEqualTo(Monitor.Instrument.TRUE_NO2);
    assertThat(found.leftOut()).isEqualTo(Map.of("repeated", 168L, "other_parameter", 168L));
  }

  @Test
  void aReplyOfTheApiIsReadInSolarTime() throws IOException {
    String items =
        week("{'state_code':'48','county_code':'001','site_number':'0001','parameter_code':'42602','latitude':31,'longitude':-103,'units_of_measure':'Parts"
                 + " per billion','date_local':'2018-06-%1$d','time_local':'%2$02d:00','date_gmt':'2018-06-%1$d','time_gmt':'06:00','sample_measurement':%2$d,'method':'Photolytic-Chemiluminescence'}")
            .strip()
            .replace('\n', ',')
            .replace("'sample_measurement':5,", "'sample_measurement':null,");
    Monitors found = read(file(("{'Data':[" + items + "]}").replace('\'', '"')));
    Monitor site = found.sites().get(0);
    // The sun at 103° W is 52 minutes behind the clock of UTC-6.
    assertThat(site.hourlyPpb().get(12)).isEqualTo(13);
    assertThat(site.hourlyPpb().get(4)).isNaN();
    assertThat(site.instrument()).isEqualTo(Monitor.Instrument.TRUE_NO2);
    assertThat(found.leftOut()).isEqualTo(Map.of("no_value", 7L));
  }

  @Test
  void annualMeansLeaveOutMaximaAndYieldToFinerValues() throws IOException {
    String start = "06,029,0007,42602,1,35,-120,Parts per billion,";
    Path annual =
        file(
            EPA
                + "Year,Pollutant Standard,Event Type,Arithmetic Mean\n"
                + start
                + "2018,NO2 1-hour 2010,No Events,30\n"
                + start
                + "2018,NO2 Annual 1971,Events Excluded,8\n"
                + start
                + "2018,NO2 Annual 1971,Events Included,9\n");
    Path daily =
        file(
            EPA
                + "Date Local,Event Type,Observation Count,Arithmetic Mean\n"
                + start
                + "2018-06-01,None,24,2\n"
                + start
                + "2018-06-01,None,24,2\n"
                + start
                + "2018-06-02,Included,12,5\n");
    assertThat(read(annual).sites().get(0).meanPpb()).isEqualTo(9);
    assertThat(read(annual, daily).sites().get(0).meanPpb()).isEqualTo(3);
  }

  @Test
  void aPlainTableGivesTimesOrMeans() throws IOException {
    Monitor site =
        read(file(
                "Site;Lat;Lon;Time;NO2 (ppt)\n"
                    + week("A;35,5;-120;2018-06-%1$d %2$02d:00Z;%2$d000")))
            .sites()
            .get(0);
    assertThat(site.dayPpb()).isCloseTo(21, within(1e-9));
    assertThat(
            read(file("site,lat,lon,day_ppb,night_ppb,setting\n60290007,35,-120,1,2,Rural\n"))
                .sites())
        .extracting(Monitor::site, Monitor::nightPpb, Monitor::setting)
        .containsExactly(
            org.assertj.core.api.Assertions.tuple("06-029-0007", 2.0, Monitor.Setting.RURAL));
  }

  @Test
  void datesAndRegionMayLeaveNoSite() throws IOException {
    Path table =
        file(
            "site,lat,lon,time,no2_ppb\n"
                + week("A,35,-120,2018-06-%d %02d:00,1")
                + "B,45,-120,2018-06-13 00:00,1\n");
    Monitors found =
        Monitors.read(
            List.of(table),
            Optional.empty(),
            new Selection(
                LocalDate.of(2018, 6, 14),
                LocalDate.MAX,
                (lat, lon) -> lat < 40,
                HoursOfDay.MIDDAY,
                HoursOfDay.NIGHT));
    assertThat(found)
        .isEqualTo(
            new Monitors(
                List.of(),
                List.of(),
                Map.of(
                    "outside_dates",
                    24L,
                    "sites_outside_region",
                    1L,
                    "sites_with_too_few_values",
                    1L),
                List.of()));
  }

  /** Each hour of a week holds as many ppb as its hour of standard time, at UTC-6 and 103° W. */
  private static String rows(BiFunction<OffsetDateTime, Integer, String> ofUtcStartAndPpb) {
    return IntStream.range(0, 168)
        .mapToObj(
            i ->
                ofUtcStartAndPpb.apply(
                        OffsetDateTime.parse("2019-07-01T06:00Z").plusHours(i), i % 24)
                    + "\n")
        .collect(Collectors.joining());
  }

  /** The sun at 103° W is 52 minutes behind that clock, and the nearest zone is UTC-7. */
  private static void assertHours(Monitors found, String code, double dayPpb) {
    assertThat(found.sites()).extracting(Monitor::site).containsExactly(code);
    assertThat(found.sites().get(0).dayPpb()).isCloseTo(dayPpb, within(1e-9));
    assertThat(found.sites().get(0).hourlyPpb().get(12)).isCloseTo(13, within(1e-9));
    assertThat(found.warnings()).isEmpty();
  }

  @Test
  void openAqsTimesEndTheirHours() throws IOException {
    Path export =
        file(
            "location_id,location_name,parameter,value,unit,datetimeUtc,timezone,latitude,longitude\n"
                + rows(
                    (start, ppb) ->
                        "7,Ridge,no2,"
                            + ppb / 1000.0
                            + ",ppm,"
                            + start.plusHours(1)
                            + ",America/Chicago,31,-103")
                + "7,Ridge,nox,0.5,ppm,2019-07-01T19:00Z,America/Chicago,31,-103\n");
    assertHours(read(export), "7", 13);
    assertThat(read(export).leftOut()).isEqualTo(Map.of("other_parameter", 1L));
    Path archive =
        file(
            "location_id,sensors_id,location,datetime,lat,lon,parameter,units,value\n"
                + rows(
                    (start, ppb) ->
                        "7,70,Ridge-7,"
                            + start.plusHours(1).withOffsetSameInstant(ZoneOffset.ofHours(-5))
                            + ",31,-103,no2,ppb,"
                            + ppb));
    assertHours(read(archive), "7", 14);
  }

  @Test
  void airNowsTimesStartTheirHoursInUtc() throws IOException {
    DateTimeFormatter american = DateTimeFormatter.ofPattern("MM/dd/yyyy,HH:mm");
    String text =
        "AQSID,SiteName,Latitude,Longitude,GMTOffset,ValidDate,ValidTime,NO2_AQI,NO2,NO2_Unit\n"
            + rows(
                (start, ppb) ->
                    "840480010001,Ridge,31,-103,-6,"
                        + american.format(start)
                        + ",99,"
                        + ppb
                        + ",PPB")
            + "480010002,Ozone only,,,-6,07/01/2019,06:00,,,\n";
    assertHours(read(file(text)), "48-001-0001", 13);
    assertHours(read(file(text.replace("/2019", "/19"))), "48-001-0001", 13);
    Path zip = dir.resolve("hours.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("HourlyAQObs_2019070106.dat"));
      out.write(text.getBytes(UTF_8));
    }
    assertHours(read(zip), "48-001-0001", 13);
    String items =
        rows(
            (start, ppb) ->
                "{'Latitude':31,'Longitude':-103,'UTC':'"
                    + start.toLocalDateTime()
                    + "','Parameter':'NO2','Unit':'PPB','Value':-999,'RawConcentration':"
                    + ppb
                    + ",'FullAQSCode':'480010001'}");
    assertHours(
        read(file("[" + items.strip().replace('\n', ',').replace('\'', '"') + "]")),
        "48-001-0001",
        14);
  }

  @Test
  void theDayMayBeOtherHoursOfSolarTime() throws IOException {
    Path table =
        file(
            "site,lat,lon,utc_offset,time,no2_ppb\n"
                + rows((start, ppb) -> "A,31,-103,-6," + start + "," + ppb));
    HoursOfDay morning = HoursOfDay.between(HoursOfDay.Clock.SOLAR, 8, 9.5);
    Selection wanted =
        new Selection(LocalDate.MIN, LocalDate.MAX, (lat, lon) -> true, morning, HoursOfDay.NIGHT);
    assertHours(Monitors.read(List.of(table), Optional.empty(), wanted), "A", (9 + 0.5 * 10) / 1.5);
    assertThat(HoursOfDay.NIGHT.inWords()).isEqualTo("21 to 3 h standard time");
  }

  @Test
  void sitesWithoutAPositionAndEmptyFilesAreNamed() throws IOException {
    String header = "site,lat,lon,day_ppb,night_ppb\n";
    Path empty = file(header);
    Monitors found = read(file(header + "A,,-120,1,2\nB,,,1,2\nB,35,-120,1,2\n"), empty);
    assertThat(found.sites()).extracting(Monitor::site).containsExactly("B");
    assertThat(found.leftOut()).containsEntry("sites_without_position", 1L);
    assertThat(found.warnings().toString())
        .contains("no rows in 1 file of monitors: " + empty, "position: 1 site, \"A\".");
  }

  @Test
  void badInputNamesItsCause() {
    Map.of(
            "site,lat,lon,time,no2\nA,35,-120,2018-06-01 00:00,1\n",
            "no2_ppb",
            "site,lat,lon,day_ppb,night_ppb\nA,-120,35,1,2\n",
            "line 2: lat",
            "site,lat,lon,day_ppb,night_ppb\nA,35,-120,1,2\nA,35,-120,1,3\n",
            "line 3",
            "Date,Site ID,Daily Max 1-hour NO2 Concentration,Units,Site Latitude,Site Longitude\n",
            "daily maxima",
            "Date,Site ID,no2_ppb,Daily AQI Value,Daily Obs Count,Site Latitude,Site Longitude\n",
            "daily maxima",
            "07/01/19|06:00|480010001|Ridge|-6|NO2|PPB|4|Agency\n",
            "HourlyAQObs",
            "location_id,datetime,lat,lon,parameter,units,value\n"
                + "7,2019-07-01 13:00,31,-103,no2,ppb,1\n",
            "its offset",
            "{\"Data\":[{",
            "not valid JSON",
            "{\"Header\":[{\"status\":\"Failed\",\"error\":[\"bad key\"]}]}",
            "bad key")
        .forEach(
            (text, phrase) ->
                assertThatThrownBy(() -> read(file(text)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(phrase));
  }
}
