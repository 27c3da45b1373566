package org.leafsink.pipeline.uptake.schemes;

import java.util.Optional;
import org.leafsink.jobs.Warning;
import org.leafsink.leaf.SoilBucket;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;
import org.leafsink.weather.Span;
import org.leafsink.weather.WeatherSource;

/** What a run says of how its soil starts. */
record SoilNotes(DryingSoil soil, WeatherSource source, Span firstOfPeriod) {
  /** After this long, the soil has mostly forgotten that it started full. */
  private static final double SETTLED_DAYS = 180;

  /** The season is judged by this many first days. */
  private static final double JUDGED_DAYS = 30;

  /** A canopy's mean velocity by day and night, by which the air's demand for water is judged. */
  private static final double USUAL_M_PER_S = 0.003;

  /** Stands in for the hour's deficit where the run file gives the humidity instead. */
  private static final double USUAL_VPD_KPA = 1;

  private double spinUpDays() {
    return (double) (firstOfPeriod.startS() - source.spans().get(0).startS()) / Intervals.DAY_S;
  }

  /** Says in a sentence what the soil is and when it was full. */
  String describe() {
    return "The soil holds "
        + soil.inWords()
        + " and dries. It starts full on "
        + Span.text(source.spans().get(0).startS()).substring(0, 10)
        + (spinUpDays() > 0
            ? ", " + Numbers.count((long) spinUpDays(), "day") + " before the period."
            : ", with the period.")
        + " This is a simple model that has been tested at one forest.";
  }

  /** Warns if the soil starts full where rain does not meet half of what a canopy would draw. */
  Optional<Warning> drySeason(double longitude, double latitude) {
    double rainMm = 0;
    double demandMm = 0;
    double days = 0;
    for (int span = 0; span < source.spans().size() && days < JUDGED_DAYS; span++) {
      days += source.spans().get(span).hours() / 24;
      for (WeatherSource.Neighbour near : source.neighbours(span, longitude, latitude)) {
        Intervals weather = source.read(span, near.site().point());
        for (int i = 0; i < weather.count(); i++) {
          double drawnMm =
              SoilBucket.transpiredMm(
                  USUAL_M_PER_S,
                  source.conditions().contains(Condition.VPD_KPA)
                      ? weather.at(Condition.VPD_KPA, i)
                      : USUAL_VPD_KPA,
                  weather.at(Condition.TEMPERATURE_C, i),
                  weather.stepS());
          double fallenMm = weather.at(Condition.RAIN_MM, i);
          demandMm += Double.isNaN(drawnMm) ? 0 : near.weight() * drawnMm;
          rainMm += Double.isNaN(fallenMm) ? 0 : near.weight() * fallenMm;
        }
      }
    }
    // Under a millimetre a day, the air draws too little to dry a soil.
    if (spinUpDays() >= SETTLED_DAYS || rainMm >= demandMm / 2 || demandMm < days) {
      return Optional.empty();
    }
    return Optional.of(
        Warning.Kind.DOUBTFUL.of(
            "The soil starts full in a dry season: its first "
                + Numbers.count((long) days, "day")
                + " have "
                + Numbers.whole(rainMm)
                + " mm of rain, so the total is probably too high. Start the period in the wet"
                + " season, or "
                + (soil.spinUpMonths() < 6 ? "raise " + DryingSoil.SPIN_UP + " and " : "")
                + "give weather from the months before it to spin the soil up."));
  }
}
