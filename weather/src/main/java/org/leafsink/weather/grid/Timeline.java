package org.leafsink.weather.grid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.leafsink.grid.Window;
import org.leafsink.netcdf.CfSeries;
import org.leafsink.sun.Sun;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Intervals;
import org.leafsink.weather.Span;

/** The maps of one quantity over time, from any number of files, as means over intervals. */
final class Timeline {
  private static final int SAMPLED_STEPS = 72;

  private final GridQuantity quantity;
  private final NavigableMap<Long, Reading> byEnd = new TreeMap<>();
  private final Repeats repeats;
  private final List<CfSeries> series = new ArrayList<>();
  private final long stepS;

  private Running running = Running.NOT;

  /** From when its sums run on. */
  enum Running {
    /** Each stands by itself. */
    NOT,
    /** As ERA5-Land's do, in UTC. */
    FROM_MIDNIGHT,
    /** As WRF's rain does, from the model's start. */
    FROM_START
  }

  /** A reading's part in an interval's mean. */
  private record Term(Reading reading, double weight) {}

  /** Takes the readings of each file. */
  Timeline(GridQuantity quantity, List<List<Reading>> files) {
    this.quantity = quantity;
    repeats = new Repeats(quantity);
    for (List<Reading> readings : files) {
      series.add(readings.get(0).series());
      for (Reading reading : readings) {
        if (byEnd.putIfAbsent(reading.endS(), reading) != null) {
          repeats.add(reading);
        }
      }
    }
    stepS = Intervals.usualStepS(byEnd.keySet().stream().mapToLong(time -> time));
  }

  GridQuantity quantity() {
    return quantity;
  }

  Reading first() {
    return byEnd.firstEntry().getValue();
  }

  /** Returns the name of its first variable. */
  String name() {
    return first().series().variable().name();
  }

  List<CfSeries> series() {
    return series;
  }

  int size() {
    return byEnd.size();
  }

  Repeats repeats() {
    return repeats;
  }

  /** Returns from when to when it has maps. */
  Span extent() {
    return new Span(byEnd.firstKey(), byEnd.lastKey());
  }

  /** Returns the usual time between its maps; zero if it has only one. */
  long stepS() {
    return stepS;
  }

  /** A sum that does not say what it covers is of the whole step before it. */
  long lengthS(Reading reading) {
    return reading.lengthS() == 0 && reading.form() == Reading.Form.SUM ? stepS : reading.lengthS();
  }

  /** Returns what turns a reading into a rate. */
  private double perSecond(Reading reading) {
    return reading.form() == Reading.Form.SUM ? 1.0 / (double) lengthS(reading) : 1;
  }

  /** Says which variable it is, in what unit and for what times. */
  String describe() {
    String length = Numbers.digits(lengthS(first()) / 3600.0, 3) + " h";
    String times =
        switch (first().form()) {
          case INSTANT -> "at its stamps";
          case MEAN -> "means over " + length;
          case SUM ->
              switch (running) {
                case NOT -> "sums over " + length;
                case FROM_MIDNIGHT -> "summed from midnight";
                case FROM_START -> "summed from the start";
              };
        };
    return name() + " as " + quantity.title() + " (" + first().unit() + ", " + times + ")";
  }

  /** Tells running sums from those of single steps, whose attributes are the same. */
  void findAccumulation(long fromS, Window window, Sun.Place place) {
    List<Reading> sample =
        from(fromS, SAMPLED_STEPS).stream()
            .filter(
                reading -> reading.form() == Reading.Form.SUM && reading.step().bounds().isEmpty())
            .toList();
    RunningSums sums = new RunningSums(place, stepS);
    Iterator<float[]> maps = read(sample, window).iterator();
    sample.forEach(reading -> sums.add(reading.endS(), maps.next()));
    running = sums.runFromMidnight() ? Running.FROM_MIDNIGHT : Running.NOT;
  }

  /** Returns up to some readings from a time on. */
  List<Reading> from(long timeS, int most) {
    return byEnd.tailMap(timeS, true).values().stream().limit(most).toList();
  }

  Running running() {
    return running;
  }

  void run(Running found) {
    running = found;
  }

  /**
   * A download of one day stops at 23:00, and so lacks the end of its last interval. The day's
   * first map then stands for that end too. Returns whether it does.
   */
  boolean closeDay(Span day) {
    Reading start = byEnd.get(day.startS());
    return start != null
        && running == Running.NOT
        && byEnd.putIfAbsent(day.endS(), start.laterBy(Intervals.DAY_S)) == null;
  }

  /** Returns whether it can give the mean of an interval. */
  boolean covers(Span interval) {
    return !terms(interval).isEmpty();
  }

  private List<Term> terms(Span interval) {
    if (running != Running.NOT) {
      return rise(interval);
    }
    List<Term> overlapping = overlaps(interval);
    return overlapping.isEmpty() ? interpolated(interval) : overlapping;
  }

  private List<Term> rise(Span interval) {
    Reading start = byEnd.get(interval.startS());
    Reading end = byEnd.get(interval.endS());
    double perSecond = 1.0 / (double) interval.seconds();
    if (end != null
        && running == Running.FROM_MIDNIGHT
        && Math.floorMod(interval.startS(), Intervals.DAY_S) == 0) {
      return List.of(new Term(end, perSecond));
    }
    return start == null || end == null
        ? List.of()
        : List.of(new Term(end, perSecond), new Term(start, -perSecond));
  }

  /**
   * Weighs means and sums by the time that they share with an interval, if they cover all of it.
   */
  private List<Term> overlaps(Span interval) {
    List<Term> terms = new ArrayList<>();
    for (long fromS = interval.startS(); fromS < interval.endS(); ) {
      Map.Entry<Long, Reading> next = byEnd.higherEntry(fromS);
      if (next == null
          || next.getKey() - lengthS(next.getValue()) > fromS
          || lengthS(next.getValue()) > Intervals.LONGEST_STEP_S) {
        return List.of();
      }
      long toS = Math.min(interval.endS(), next.getKey());
      terms.add(
          new Term(
              next.getValue(),
              perSecond(next.getValue()) * ((double) (toS - fromS) / (double) interval.seconds())));
      fromS = toS;
    }
    return terms;
  }

  /**
   * Averages the straight lines between readings, of which each stands at the middle of its own
   * time.
   */
  private List<Term> interpolated(Span interval) {
    long halfS = lengthS(first()) / 2;
    Reading middle = byEnd.get((interval.startS() + interval.endS()) / 2 + halfS);
    if (middle != null && stepS >= interval.seconds()) {
      return List.of(new Term(middle, perSecond(middle)));
    }
    List<Term> terms = new ArrayList<>();
    long endS = interval.endS() + halfS;
    for (long fromS = interval.startS() + halfS; fromS < endS; ) {
      Map.Entry<Long, Reading> before = byEnd.floorEntry(fromS);
      Map.Entry<Long, Reading> after = byEnd.higherEntry(fromS);
      if (before != null
          && fromS > interval.startS() + halfS
          && endS - before.getKey() <= halfS
          && (after == null || after.getKey() - before.getKey() > stepS)) {
        // The last mean holds to the end of its own time.
        terms.add(
            new Term(
                before.getValue(),
                perSecond(before.getValue())
                    * (double) (endS - fromS)
                    / (double) interval.seconds()));
        return terms;
      }
      if (before == null
          || after == null
          || after.getKey() - before.getKey()
              > Math.min(Intervals.LONGEST_STEP_S, Math.max(stepS, interval.seconds()))) {
        return List.of();
      }
      long toS = Math.min(endS, after.getKey());
      double share = (double) (toS - fromS) / (double) interval.seconds();
      double towardAfter =
          ((double) (fromS + toS) / 2 - (double) before.getKey())
              / (double) (after.getKey() - before.getKey());
      terms.add(
          new Term(before.getValue(), perSecond(before.getValue()) * share * (1 - towardAfter)));
      terms.add(new Term(after.getValue(), perSecond(after.getValue()) * share * towardAfter));
      fromS = toS;
    }
    return terms;
  }

  /**
   * Returns a map for each of some intervals, in the quantity's unit, with NaN where it has none.
   */
  List<float[]> means(long startS, int lengthS, int count, Window window) {
    List<List<Term>> intervals =
        IntStream.range(0, count)
            .mapToObj(i -> terms(Span.of(startS + (long) i * lengthS, lengthS)))
            .toList();
    NavigableMap<Long, Reading> needed = new TreeMap<>();
    intervals.forEach(
        terms -> terms.forEach(term -> needed.put(term.reading.endS(), term.reading)));
    Iterator<float[]> read = read(List.copyOf(needed.values()), window).iterator();
    Map<Long, float[]> maps = new HashMap<>();
    needed.keySet().forEach(time -> maps.put(time, read.next()));
    return intervals.stream()
        .map(
            terms -> {
              float[] mean = terms.isEmpty() ? window.noValues() : new float[window.size()];
              for (Term term : terms) {
                float[] map = requireNonNull(maps.get(term.reading.endS()));
                float weight = (float) term.weight;
                for (int i = 0; i < mean.length; i++) {
                  mean[i] += weight * map[i];
                }
              }
              return mean;
            })
        .toList();
  }

  List<float[]> read(List<Reading> readings, Window window) {
    List<float[]> maps = Reading.read(readings, window);
    repeats.complete(readings, maps, window, this::perSecond);
    return maps;
  }

  /** Returns whether it has sums that cover only a part of each step, by their name alone. */
  boolean samplesSums() {
    return first().form() == Reading.Form.SUM
        && running == Running.NOT
        && first().step().bounds().isEmpty()
        && lengthS(first()) < stepS;
  }
}
