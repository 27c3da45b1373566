package org.leafsink.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Exit;
import org.leafsink.Folders;
import org.leafsink.Samples;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Workers;

/** Each table is laid out as its producer writes it, with synthetic values. */
class StationTest {
  private static final List<Condition> WEATHER =
      List.of(Condition.TEMPERATURE_C, Condition.PPFD_UMOL_M2_S, Condition.VPD_KPA);

  @TempDir Path dir;

  private Station read(String text, TableOptions options) {
    return read(Folders.write(dir.resolve("t.csv"), text.replace('~', '\n') + "\n"), options, -8)
        .get(0);
  }

  private static List<Station> read(Path file, TableOptions options, double offset) {
    try (Scratch scratch = new Scratch()) {
      return Station.read(
          TableLayout.in(file, options, scratch),
          new Station.Wanted(WEATHER, Map.of(), offset, Map.of()),
          new Workers(1));
    }
  }

  private static float[] column(Station station, Condition condition) {
    return station.intervals().columns().get(condition);
  }

  /**
   * In each, the first interval starts at noon Pacific time, with 20 °C, 500 W/m² and air half
   * saturated.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "# Site:"
            + " US-Xyz~TIMESTAMP_START,TIMESTAMP_END,TA_1_2_1,TA_1_1_1_QC,RH,SW_IN,SW_IN_POT,PPFD_IN~201907011200,201907011300,20,9,50,500,900,-9999~201907011300,201907011400,20,9,50,500,900,-9999",
        "TIMESTAMP_START,TA_ERA,TA_F,VPD_F,SW_IN_F,RH~201907011200,5,20,11.73,500,-9999~201907011300,5,20,11.73,500,-9999",
        "file_info,,,,air,,,biomet~filename,date,time,DOY,air_temperature,VPD,u*,PPFD_1_1_1~,[yyyy-mm-dd],[HH:MM],[ddd.ddd],[K],[Pa],[m+1s-1],[µmol+1m-2s-1]~a.ghg,2019-07-01,13:00,182.5,293.15,0.1173E+04,1,1142.5~b.ghg,2019-07-01,14:00,182.6,293.15,1173,1,1142.5",
        "\"TOA5\",\"site\",\"CR1000\"~TIMESTAMP,RECORD,AirTC_Std,AirTC_Avg,RH,SlrkW_Avg~TS,RN,Deg"
            + " C,Deg C,%,kW/m^2~,,Std,Avg,Smp,Avg~2019-07-01 13:00:00,1,3,20,50,0.5~2019-07-01"
            + " 14:00:00,2,3,\"NAN\",50,0.5",
        "Year\tDoY\tHour\tRg\tTair\tVPD~-\t-\t-\tWm-2\tdegC\thPa~2019\t182\t13\t500\t20\t11.73~2019"
            + "\t182\t14\t500\t20\t11.73",
        "Year DoY Hour  Rg Tair rH~2019 182 13  500 20 50~2019 182 14  500 20 50",
        "Source,Latitude,Longitude,Time Zone,Local Time Zone,Temperature"
            + " Units~NSRDB,38,-120,-8,-8,c~Year,Month,Day,Hour,Minute,Clearsky"
            + " GHI,GHI,Temperature,Dew"
            + " Point~2019,7,1,12,30,900,500,20,9.27~2019,7,1,13,30,900,500,20,9.27",
        "1,\"A PLACE\",CA,-8.0,38,-120,9~Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),GHI"
            + " source,Dry-bulb (C),RHum"
            + " (%)~07/01/2019,13:00,500,1,20,50~07/01/2019,14:00,500,1,20,50",
        "latitude,longitude,elevation,utc_offset_seconds,timezone~38,-120,9,-28800,Etc/GMT+8~~time,temperature_2m"
            + " (°F),relative_humidity_2m (%),shortwave_radiation"
            + " (W/m²)~2019-07-01T13:00,68,50,500~2019-07-01T14:00,68,50,500",
        "Stn Id,CIMIS Region,Date,Hour (PST),Sol Rad (Ly/day),qc,Air Temp (F),qc,Vap Pres"
            + " (mBars)~9,Bay,1-Jul-2019,1300,1032.505, ,68, ,11.73~9,Bay,1-Jul-2019,1400,1032.505,"
            + " ,68, ,11.73",
        "-BEGIN HEADER-~Dates (month/day/year): 07/01/2019 through 07/01/2019 in LST~Location:"
            + " Latitude  38   Longitude -120~ALLSKY_SFC_SW_DWN     All Sky Surface Shortwave"
            + " Downward Irradiance (MJ/hr)~T2M     Temperature at 2 Meters (C)~-END"
            + " HEADER-~YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,T2M,RH2M~2019,7,1,12,1.8,20,50~2019,7,1,13,1.8,20,50",
        "valid_time,d2m,t2m,ssrd~2019-07-01 13:00:00,282.42,293.15,1800000~2019-07-01"
            + " 14:00:00,282.42,293.15,1800000",
        "# LATITUDE: 38~# LONGITUDE:"
            + " -120~Station_ID,Date_Time,air_temp_set_1,fuel_temp_set_1,relative_humidity_set_1,solar_radiation_set_1~,,Fahrenheit,Fahrenheit,%,W/m**2~A,07/01/2019"
            + " 13:00 PST,68,99,50,500~A,07/13/2019 14:00 PST,68,99,50,500~A,07/01/2019 14:00"
            + " PST,68,99,50,500",
        "LOCATION,A,CA,USA,Synthetic,9,38,-120,-8.0,9~COMMENTS 1,Synthetic~DATA"
            + " PERIODS,1,1,Data,Friday, 7/1,"
            + " 7/1~2019,7,1,13,60,?,20,9.3,50,98000,9999,9999,9999,500,700,100~2019,7,1,14,60,?,20,9.3,50,98000,9999,9999,9999,500,700,100",
        "DATE (MM/DD/YYYY),PST,Global Horizontal [W/m^2],Direct Normal [W/m^2],Temperature @ 2m"
            + " [deg C],RH [%]~07/01/2019,12:30,500,800,20,50~07/01/2019,13:30,500,800,20,50",
        "TIMESTAMP_MIDDLE,Tair_f,RH,Rg_f,PA~TIMESTAMP_MIDDLE,Tair_f,RH,Rg_f,PA~201907011230,20,50,500,98~201907011330,20,50,500,98",
        "time,SoilTemp (C),AmbientTemp (C),Humidity,Net radiation (W/m2),Solar radiation"
            + " (MJ/m2)~2019-07-01 12:30,9,20,50,300,1.8~2019-07-01 13:30,9,20,50,300,1.8",
        "Date:"
            + " 2019-08-01~date;hour;Tair_K;VPD_hPa;GHI~1.7.2019;12,5;293,15;11,73;500~1.7.2019;13,5;293,15;11,73;500"
      })
  void everyProducersTableGivesTheSameWeather(String text) {
    Station station = read(text, TableOptions.NONE);
    assertThat(Instant.ofEpochSecond(station.intervals().startS()))
        .isEqualTo("2019-07-01T20:00:00Z");
    assertThat(station.intervals().stepS()).isEqualTo(3600);
    assertThat(
            new float[] {
              column(station, Condition.TEMPERATURE_C)[0],
              column(station, Condition.PPFD_UMOL_M2_S)[0] / 2.285f,
              column(station, Condition.VPD_KPA)[0]
            })
        .containsExactly(new float[] {20, 500, 1.173f}, within(0.002f));
    assertThat(station.longitude() == -120).isEqualTo(text.contains("-120"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-99", "-99.9", "-999", "-9999.0", "-6999", "-9900", "9999", "999.9", "-273", "M", "NAN",
        "#VALUE!", "inf", "1e20"
      })
  void anyMarkOfMissingDataIsABlank(String mark) {
    Station station =
        read(
            "time,temperature_c~2019-07-01 00:00,X~2019-07-01 01:00,20~2019-07-01 02:00,X"
                .replace("X", mark),
            TableOptions.NONE);
    assertThat(column(station, Condition.TEMPERATURE_C)).containsExactly(Float.NaN, 20, Float.NaN);
  }

  @Test
  void theUserNamesWhatNoVocabularyHas() {
    String table = "Zeit,Luft,Defizit~2019-07-01 00:00,68,7~2019-07-01 01:00,77,-1";
    assertThatThrownBy(() -> read(table, TableOptions.NONE))
        .hasMessageContaining("--column time=THEIRS");
    Station station =
        read(
            table,
            TableOptions.ofOptions(
                Map.of("time", "zeit", "temperature_c", "Luft [degF]", "vpd_kpa", "Defizit (hPa)"),
                List.of(-1.0)));
    assertThat(column(station, Condition.TEMPERATURE_C)).containsExactly(20, 25);
    assertThat(column(station, Condition.VPD_KPA)).containsExactly(0.7f, Float.NaN);
    assertThatThrownBy(
            () ->
                read(
                    table,
                    TableOptions.ofOptions(
                        Map.of("time", "Zeit", "temperture_c", "Luft"), List.of())))
        .hasMessageContaining("Did you mean temperature_c");
    assertThatThrownBy(
            () ->
                read(
                    table,
                    TableOptions.ofOptions(Map.of("time", "Zeit", "vpd_kpa", "Defizt"), List.of())))
        .hasMessageContaining("Did you mean Defizit");
  }

  @Test
  void aDeficitWithoutAUnitIsNeitherGuessedNorPassedOver() {
    String table = "time,temperature_c,VPD~2019-07-01 00:00,20,1~2019-07-01 01:00,20,1";
    assertThatThrownBy(() -> read(table, TableOptions.NONE))
        .hasMessageContainingAll("VPD states no unit", "vpd_kpa=none");
    assertThat(
            read(table, TableOptions.ofOptions(Map.of("vpd_kpa", "none"), List.of()))
                .intervals()
                .columns())
        .containsOnlyKeys(Condition.TEMPERATURE_C);
  }

  @Test
  void openMeteosReadingsAreAveragedOverTheHourOfItsSunlight() {
    Station station =
        read(
            "time,temperature_2m (°C),shortwave_radiation"
                + " (W/m²)~2019-07-01T13:00,10,0~2019-07-01T14:00,20,400",
            TableOptions.NONE);
    assertThat(column(station, Condition.TEMPERATURE_C)[1]).isEqualTo(15);
    assertThat(column(station, Condition.PPFD_UMOL_M2_S)[1]).isEqualTo(400 * 2.285f, within(0.01f));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "towers/AMF_US-CRT_BASE_HH_2-5.csv|TA|skiprows=2|0",
            "towers/FLX_CH-Cha_FULLSET_HH.csv|TA_F||0", "towers/UMBS_flux_2011.csv|TA_F||0",
        "towers/eddypro_full_output.csv|air_temperature|skiprows=[0,2]|273.15",
            "towers/toa5_CH-OE2.dat|TA_T1_2_1_Avg|skiprows=[0,2,3]|0",
            "weather/nsrdb_psm3_2017.csv|Temperature||0"
      })
  void genuineTablesHoldWhatPandasReads(String name, String column, String options, double zero) {
    Path file = Samples.path("formats/" + name);
    double mean =
        Double.parseDouble(
            Exit.judge(
                Exit.PYTHON,
                "-c",
                "import pandas, sys; print(pandas.read_csv(sys.argv[1], na_values=[-9999], "
                    + (options == null ? "" : options)
                    + ")[sys.argv[2]].mean())",
                file,
                column));
    float[] celsius = column(read(file, TableOptions.NONE, 0).get(0), Condition.TEMPERATURE_C);
    assertThat(
            IntStream.range(0, celsius.length)
                .mapToDouble(i -> celsius[i])
                .filter(Double::isFinite)
                .average()
                .orElseThrow())
        .isCloseTo(mean - zero, within(1e-4));
  }

  @Test
  void genuineTypicalYearsAreWholeAndKnowTheirPlaces() {
    List<Station> stations =
        read(Samples.path("formats/weather/tmy3_california.zip"), TableOptions.NONE, Double.NaN);
    assertThat(stations)
        .hasSize(10)
        .allSatisfy(
            station -> {
              assertThat(station.typical()).isTrue();
              assertThat(List.of(station.intervals().count(), station.intervals().missing()))
                  .containsExactly(8760, 0);
              assertThat(Instant.ofEpochSecond(station.intervals().startS()).toString())
                  .endsWith("-01-01T08:00:00Z");
              assertThat(station.longitude()).isBetween(-125.0, -114.0);
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Year,DOY,Hour,TA~2019,182,30,20~2019,182,130,21",
        "Year,Month,Day,Time,TA~2019,7,1,0:30,20~2019,7,1,01:30,21",
        "Date,Hour,TA~2019-07-01,00:30:00,20~2019-07-01,01:30:00,21",
        "Date,Time,TA~2019-07-01,0030,20~2019-07-01,0130,21",
        "Date,Time,TA~20190701,00:30,20~20190701,01:30,21",
        "TIMESTAMP_1,Ta_1_1_1~yyyy-mm-dd HHMM,K~2019-07-01 0030,293.15~2019-07-01 0130,294.15",
        "time,AirTemp_F~2019-07-01 00:30,68~2019-07-01 01:30,69.8",
        "time,TA_1_3_1,TA_1_1_1~2019-07-01 00:30,5,20~2019-07-01 01:30,5,21",
        "time,temperature_80m,temperature_2m~2019-07-01 00:30,5,20~2019-07-01 01:30,5,21",
        "Site A~time,TA~-,degC~2019-07-01 00:30,20~Site A~time,TA~-,degC~2019-07-01"
            + " 00:30,20~2019-07-01 01:30,21"
      })
  void otherLayoutsGiveTheSameTwoHours(String table) {
    Station station = read(table, TableOptions.NONE);
    assertThat(Instant.ofEpochSecond(station.intervals().startS()))
        .hasToString("2019-07-01T08:00:00Z");
    assertThat(station.intervals().stepS()).isEqualTo(3600);
    assertThat(column(station, Condition.TEMPERATURE_C))
        .containsExactly(new float[] {20, 21}, within(1e-4f));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,TA,RH~2019-07-01 00:00,20,30~time,RH,TA~2019-07-01 01:00,30,20|line 3: a second"
            + " table",
        "time,Temp (F),Dew Point~2019-07-01 00:00,68,48~2019-07-01 01:00,68,48|Fahrenheit",
        "time,TA,Pyranometer~2019-07-01 00:00,20,0~2019-07-01 01:00,20,0|Pyranometer looks like it",
        "time,TA,Sol Rad (furlongs)~2019-07-01 00:00,20,0~2019-07-01 01:00,20,0|cannot be"
            + " converted",
        "time,TA,Wet Bulb (C)~2019-07-01 00:00,20,9~2019-07-01 01:00,20,9|gives no humidity",
        "time,temperature_c (tenths)~2019-07-01 00:00,20~2019-07-01 01:00,20|its unit is",
        "time,TA~2019-07-01 00:00,\"+0025,5\"~2019-07-01 01:00,\"+0026,5\"|quality code",
        "date,TA~2019-07-01,20~2019-07-02,20|daily values",
        "date,Uhr,TA~2019-07-01,1,20~2019-07-01,2,21|time of day",
        "Year,DOY,Hour,TA~2019,182,100,20~2019,182,175,21|a time of day"
      })
  void whatWouldBeMisreadIsRefused(String table, String cause) {
    assertThatThrownBy(() -> read(table, TableOptions.NONE)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Year,Month,Day,Hour,TA~2019,7,1,23,20~2019,7,1,24,21",
        "Year,Month,Day,Hour,Minute,TA~2019,7,1,23,30,20~2019,7,1,24,30,21",
        "time,TA~2019-07-01 23:00,20~2019-07-01 24:00,21",
        "time,TA~2019070123,20~2019070124,21"
      })
  void hoursFromOneTo24EndAtTheirStamps(String table) {
    assertThat(Instant.ofEpochSecond(read(table, TableOptions.NONE).intervals().endS()))
        .hasToString("2019-07-02T08:00:00Z");
  }
}
