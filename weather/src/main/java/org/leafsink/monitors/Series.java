package org.leafsink.monitors;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The running sums of one site at one averaging. */
abstract class Series {
  private final Set<Monitor.Instrument> instruments = EnumSet.noneOf(Monitor.Instrument.class);
  private LocalDate first = LocalDate.MAX;
  private LocalDate last = LocalDate.MIN;

  /** The numbers of a {@link Monitor}. */
  record Means(double day, double night, double all, long values, List<Double> hourly) {}

  /** Returns the means, if there are enough values. */
  abstract Optional<Means> means();

  final void measuredBy(Monitor.Instrument instrument) {
    if (instrument != Monitor.Instrument.UNKNOWN) {
      instruments.add(instrument);
    }
  }

  final Monitor.Instrument instrument() {
    return instruments.size() > 1
        ? Monitor.Instrument.OTHER
        : instruments.stream().findFirst().orElse(Monitor.Instrument.UNKNOWN);
  }

  final void covers(LocalDate date) {
    first = date.isBefore(first) ? date : first;
    last = date.isAfter(last) ? date : last;
  }

  final List<LocalDate> dates() {
    return first.isAfter(last) ? List.of() : List.of(first, last);
  }

  /** Means that the user has worked out. */
  static final class Given extends Series {
    private final Means means;

    Given(Means means) {
      this.means = means;
    }

    @Override
    Optional<Means> means() {
      return Optional.of(means);
    }
  }

  /** Hourly values. One bit for each hour tells a value that has been read before. */
  static final class Hours extends Series {
    /**
     * A day or night of three hours or more needs this many values, and a shorter one its share.
     */
    private static final int FEWEST_HOURS = 20;

    private record Key(String poc, int year, int minute) {}

    private final Map<Key, BitSet> seen = new HashMap<>();
    private final Map<Integer, BitSet> hoursByYear = new HashMap<>();
    private final Mean day = new Mean();
    private final Mean night = new Mean();
    private final Mean all = new Mean();
    private final List<Mean> solar = Stream.generate(Mean::new).limit(24).toList();
    private final HoursOfDay ofDay;
    private final HoursOfDay ofNight;
    private int dayHours;
    private int nightHours;

    Hours(HoursOfDay ofDay, HoursOfDay ofNight) {
      this.ofDay = ofDay;
      this.ofNight = ofNight;
    }

    /**
     * Adds a value at a local standard time, unless it is a repeat. Solar time is {@code solarLead}
     * hours ahead of that clock.
     */
    boolean add(String poc, LocalDateTime time, double solarLead, double ppb) {
      int hour = time.getHour();
      int slot = (time.getDayOfYear() - 1) * 24 + hour;
      if (!mark(
          seen.computeIfAbsent(
              new Key(poc, time.getYear(), time.getMinute()), unused -> new BitSet()),
          slot)) {
        return false;
      }
      int fresh =
          mark(hoursByYear.computeIfAbsent(time.getYear(), unused -> new BitSet()), slot) ? 1 : 0;
      int solarHour = Math.floorMod((int) Math.floor(hour + 0.5 + solarLead), 24);
      double byDay = ofDay.weight(hour, solarHour);
      double byNight = ofNight.weight(hour, solarHour);
      day.add(ppb, byDay);
      night.add(ppb, byNight);
      dayHours += byDay > 0 ? fresh : 0;
      nightHours += byNight > 0 ? fresh : 0;
      all.add(ppb, 1);
      solar.get(solarHour).add(ppb, 1);
      covers(time.toLocalDate());
      return true;
    }

    private static boolean mark(BitSet bits, int slot) {
      boolean fresh = !bits.get(slot);
      bits.set(slot);
      return fresh;
    }

    private static double fewest(HoursOfDay hours) {
      return FEWEST_HOURS * Math.min(1, hours.count() / 3.0);
    }

    @Override
    Optional<Means> means() {
      return dayHours < fewest(ofDay) || nightHours < fewest(ofNight)
          ? Optional.empty()
          : Optional.of(
              new Means(
                  day.value(),
                  night.value(),
                  all.value(),
                  all.count,
                  solar.stream().map(Mean::value).toList()));
    }
  }

  /** Daily or annual means, each weighted by the observations behind it. */
  static final class Summaries extends Series {
    private record Slot(String poc, int year) {}

    private static final class Slots {
      final double[] ppb = new double[366];
      final int[] counts = new int[366];
    }

    private final Map<Slot, Slots> years = new LinkedHashMap<>();

    /**
     * Adds a mean and returns whether it is the first of its date. Of repeats, the one with most
     * observations stays.
     */
    boolean add(String poc, LocalDate from, LocalDate to, double ppb, int count) {
      Slots slots = years.computeIfAbsent(new Slot(poc, from.getYear()), unused -> new Slots());
      int slot = from.getDayOfYear() - 1;
      int before = slots.counts[slot];
      if (count > before) {
        slots.counts[slot] = count;
        slots.ppb[slot] = ppb;
      }
      covers(from);
      covers(to);
      return before == 0;
    }

    @Override
    Optional<Means> means() {
      Mean all = new Mean();
      for (Slots slots : years.values()) {
        for (int i = 0; i < slots.counts.length; i++) {
          if (slots.counts[i] > 0) {
            all.add(slots.ppb[i], slots.counts[i]);
          }
        }
      }
      return Optional.of(new Means(Double.NaN, Double.NaN, all.value(), all.count, List.of()));
    }
  }

  private static final class Mean {
    private double sum;
    private double weights;
    private long count;

    void add(double value, double weight) {
      sum += value * weight;
      weights += weight;
      count++;
    }

    double value() {
      return sum / weights;
    }
  }
}
