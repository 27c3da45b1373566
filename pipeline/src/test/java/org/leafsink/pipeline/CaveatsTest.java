package org.leafsink.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.leafsink.Exit;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.text.Text;

@Tag("slow")
class CaveatsTest extends InWorld {
  enum SchemeChoice {
    LABORATORY,
    EMBERSON,
    WESELY
  }

  /** The monitors read 3 times the map by day, and twice as much by night as by day. */
  enum Level {
    UNSCALED,
    FITTED,
    OTHER
  }

  enum Night {
    AS_DAY,
    FITTED,
    CYCLE,
    CYCLE_OF_MONITORS
  }

  enum Soil {
    NONE,
    NUMBER,
    RASTER
  }

  record Choices(
      SchemeChoice scheme, boolean period, Level level, Night night, Soil soil, boolean errors) {
    boolean isAllowed() {
      return (period
              ? scheme != SchemeChoice.LABORATORY
              : night == Night.AS_DAY || night == Night.FITTED)
          && (soil == Soil.NONE || scheme == SchemeChoice.EMBERSON)
          && !(errors && scheme == SchemeChoice.WESELY);
    }

    String[] settings() {
      List<String> all =
          new ArrayList<>(
              List.of(
                  "deposition.scheme=" + scheme,
                  "monitors.files=monitors.csv",
                  "output.report=false",
                  "uncertainty.enabled=" + errors));
      if (period) {
        all.addAll(
            List.of(
                "period.start=2019-06-01",
                "period.end=2019-06-01",
                "weather.stations=station.csv"));
      }
      all.add(
          "no2.factor="
              + switch (level) {
                case UNSCALED -> 1;
                case FITTED -> 3;
                case OTHER -> 2;
              });
      all.add(
          switch (night) {
            case AS_DAY -> "no2.night_factor=1";
            case FITTED -> "no2.night_factor=2";
            case CYCLE -> "no2.daily_cycle=" + Collections.nCopies(24, 1);
            case CYCLE_OF_MONITORS -> "no2.daily_cycle=monitors";
          });
      if (soil != Soil.NONE) {
        all.add("weather.soil_water_mpa=" + (soil == Soil.NUMBER ? "-0.5" : "soil.tif"));
      }
      return all.toArray(String[]::new);
    }
  }

  /** Each allowed combination of the other choices, with the levels taking turns. */
  static Stream<Choices> combinations() {
    List<Choices> all = new ArrayList<>();
    for (SchemeChoice scheme : SchemeChoice.values()) {
      for (boolean period : List.of(false, true)) {
        for (Soil soil : Soil.values()) {
          for (boolean errors : List.of(false, true)) {
            for (Night night : Night.values()) {
              Stream.of(
                      new Choices(
                          scheme, period, Level.values()[all.size() % 3], night, soil, errors))
                  .filter(Choices::isAllowed)
                  .forEach(all::add);
            }
          }
        }
      }
    }
    return all.stream();
  }

  private void writeInputs() {
    Hours.sunny(world, "station.csv", 1000);
    world.field("soil.tif", "MPa", i -> -0.5);
    double[] at = World.CELLS.centre(0, 0);
    world.text(
        "monitors.csv",
        IntStream.range(0, 3 * 168)
            .mapToObj(
                i ->
                    "site"
                        + i / 168
                        + ","
                        + at[1]
                        + ","
                        + at[0]
                        + ",rural,"
                        + LocalDateTime.of(2019, 6, 1, 0, 0).plusHours(i % 168)
                        + (i % 24 >= 7 && i % 24 < 17 ? ",6\n" : ",12\n"))
            .collect(Collectors.joining("", "site,lat,lon,setting,time,no2_ppb\n", "")));
  }

  /** Asserts that a phrase stands in a stored caveat of some kind exactly when it is true. */
  private static void saidIf(boolean isTrue, RunRecord record, Caveat.Kind kind, String pattern) {
    List<String> texts = Caveat.texts(record.caveats(), kind::equals);
    assertThat(texts.stream().anyMatch(text -> text.matches(".*" + pattern + ".*")))
        .as(pattern + " in " + texts)
        .isEqualTo(isTrue);
  }

  @ParameterizedTest
  @MethodSource("combinations")
  void eachCaveatIsSaidExactlyWhenItIsTrue(Choices run) {
    writeInputs();
    Exit exit = world.run(run.settings()).ok();
    RunRecord record = RunRecord.read(world.out);
    boolean emberson = run.scheme == SchemeChoice.EMBERSON;
    boolean cycle = run.night == Night.CYCLE || run.night == Night.CYCLE_OF_MONITORS;
    saidIf(run.level != Level.UNSCALED, record, Caveat.Kind.NO2_LEVEL, "no2.factor");
    saidIf(run.level == Level.FITTED, record, Caveat.Kind.NO2_LEVEL, "to the rural monitors");
    saidIf(!cycle, record, Caveat.Kind.NIGHT_NO2, "no2.night_factor");
    saidIf(cycle, record, Caveat.Kind.NIGHT_NO2, "no2.daily_cycle");
    saidIf(run.scheme != SchemeChoice.LABORATORY, record, Caveat.Kind.SCHEME, "Scheme");
    saidIf(emberson && run.soil == Soil.NONE, record, Caveat.Kind.SCHEME, "wet soil");
    saidIf(run.scheme == SchemeChoice.LABORATORY, record, Caveat.Kind.DAY_HOURS, "open stomata");
    saidIf(run.period, record, Caveat.Kind.DAY_HOURS, "sums every hour");
    saidIf(run.period, record, Caveat.Kind.PERIOD, "NO2 alone");
    saidIf(
        run.period && run.soil == Soil.NONE, record, Caveat.Kind.PERIOD, "too high in a drought");
    saidIf(run.period && run.soil == Soil.NUMBER, record, Caveat.Kind.PERIOD, "same soil water");
    saidIf(run.errors, record, Caveat.Kind.ERRORS, "Errors include");
    saidIf(
        run.level == Level.FITTED,
        record,
        Caveat.Kind.MONITORS,
        "level of NO2[^.]*(is|are) applied");
    saidIf(
        run.level != Level.FITTED, record, Caveat.Kind.MONITORS, "level of NO2[^.]* not applied");
    saidIf(
        run.night == Night.FITTED, record, Caveat.Kind.MONITORS, "night to day (is|are) applied");
    saidIf(
        run.night == Night.AS_DAY,
        record,
        Caveat.Kind.MONITORS,
        "night to day (is|are) not applied");
    saidIf(
        run.night == Night.CYCLE_OF_MONITORS,
        record,
        Caveat.Kind.MONITORS,
        "daily cycle (is|are) applied");
    assertThat(exit.out().contains("no2.night_factor = 2")).isEqualTo(!cycle);
    assertThat(exit.out().lines().filter(line -> line.startsWith("note: ")))
        .containsExactlyElementsOf(
            record.caveats().stream().map(caveat -> "note: " + caveat.text()).toList());
  }

  @Test
  void otherHoursOfNo2AreNotCalledMidday() {
    world.field("model_20190601T1630.tif", "ppb", i -> 2);
    String files = "no2.files=model_*.tif";
    assertThat(world.run(files, "no2.local_hours=[8,9]").ok().out())
        .contains("the NO2 of 8 to 9 h")
        .doesNotContain("midday");
    assertThat(world.run(files, "no2.local_hours=[8,9]", "deposition.scheme=emberson").ok().out())
        .contains("not the hours of the day values");
  }

  @Test
  void aCleanRunHasNotesAndNoWarning() {
    assertThat(world.run("region.bounds=[0,0,1500,1000]").ok().err())
        .contains("note: LAI has no QC")
        .doesNotContain("warning");
    assertThat(world.record().get("warnings").items()).isEmpty();
    assertThat(world.record().get("notes").items()).hasSize(1);
    assertThat(Text.read(world.out.resolve("report.html"), 50)).contains("note: LAI has no QC");
  }
}
