package org.leafsink.weather;

import java.util.Set;

/** The programs and networks whose tables follow conventions that they do not state. */
enum Dialect {
  PLAIN("", Stamping.MIDDLE),
  /**
   * Also FLUXNET and ICOS, which share its names and units. Its time columns name their own place.
   */
  AMERIFLUX("AmeriFlux or FLUXNET", Stamping.MIDDLE),
  EDDYPRO("EddyPro", Stamping.END),
  TOA5("a Campbell logger's TOA5", Stamping.END),
  REDDYPROC("REddyProc", Stamping.END),
  NSRDB("NSRDB", Stamping.MIDDLE),
  TMY3("TMY3", Stamping.END),
  OPEN_METEO("Open-Meteo", Stamping.END),
  /**
   * The time series of one point. Its sunlight is the sum of one hour, however far apart the rows
   * are.
   */
  ERA5("ERA5", Stamping.END),
  /** Synoptic and MesoWest, which serve RAWS stations. */
  SYNOPTIC("Synoptic", Stamping.END),
  CIMIS("CIMIS", Stamping.END),
  POWER("NASA POWER", Stamping.START),
  EPW("EnergyPlus (EPW)", Stamping.END);

  private final String title;
  private final Stamping stamping;

  Dialect(String title, Stamping stamping) {
    this.title = title;
    this.stamping = stamping;
  }

  /** Tells it from a table's first field and its columns' names. */
  static Dialect of(String firstField, Set<String> names) {
    if (firstField.equals("TOA5")) {
      return TOA5;
    }
    if (firstField.equals("LOCATION") && names.contains("dry_bulb")) {
      return EPW;
    }
    if (firstField.equals("-BEGIN HEADER-")
        || names.containsAll(Set.of("year", "mo", "dy", "hr", "t2m"))) {
      return POWER;
    }
    if (names.contains("valid_time")
        && names.stream().anyMatch(name -> name.matches("t2m|d2m|ssrd|tp|sp"))) {
      return ERA5;
    }
    if (names.stream().anyMatch(name -> name.matches(".*_set_\\d+d?"))) {
      return SYNOPTIC;
    }
    if (names.contains("cimis_region") || names.containsAll(Set.of("stn_id", "jul"))) {
      return CIMIS;
    }
    if (names.contains("ghi")) {
      return names.contains("dry_bulb") ? TMY3 : names.contains("year") ? NSRDB : PLAIN;
    }
    if (names.contains("shortwave_radiation")) {
      return OPEN_METEO;
    }
    if (names.containsAll(Set.of("filename", "date", "time", "doy"))) {
      return EDDYPRO;
    }
    if (names.containsAll(Set.of("year", "doy", "hour"))
        && names.stream().anyMatch(name -> name.matches("(rg|tair|nee)(_.*)?"))) {
      return REDDYPROC;
    }
    return names.stream()
            .anyMatch(name -> name.matches("timestamp_(start|end)|(ta|sw_in|vpd)_f(_mds)?"))
        ? AMERIFLUX
        : PLAIN;
  }

  String title() {
    return title;
  }

  Stamping stamping() {
    return stamping;
  }

  /**
   * Returns whether sunlight is of the interval before a row's time, and all else of that time
   * itself.
   */
  boolean readsAtEnd() {
    return this == OPEN_METEO || this == ERA5 || this == SYNOPTIC;
  }
}
