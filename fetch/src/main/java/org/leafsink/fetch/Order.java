package org.leafsink.fetch;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;

/** What to fetch, and from where. */
public record Order(
    Place place,
    FetchPeriod span,
    int landCoverYear,
    Path dir,
    Set<Input> inputs,
    Choices choices,
    Services services) {
  /** The inputs of a run. */
  public enum Input {
    FIA,
    NLCD,
    LAI,
    NO2,
    WEATHER,
    MONITORS
  }

  /** The products that have hourly weather. */
  public enum Weather {
    NLDAS,
    OPEN_METEO;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * Which products to take.
   *
   * @param noLogin whether LAI and NO2 come from open copies
   * @param behr whether NO2 is to be BEHR's, which the user has to bring
   * @param no2Version OMNO2d's; without it, the one that has the most days
   */
  public record Choices(
      boolean noLogin, boolean behr, Optional<String> no2Version, Optional<Weather> weather) {
    /** Refuses choices that do not go together. */
    public Choices {
      if (noLogin && weather.equals(Optional.of(Weather.NLDAS))) {
        throw new InputException(
            "--weather nldas needs an Earthdata login. With --no-login, use --weather open-meteo.");
      }
      if (no2Version.filter(version -> !NasaProduct.NO2_VERSIONS.contains(version)).isPresent()) {
        throw new InputException(
            "--no2-version is " + Faults.quote(no2Version.get()) + ". Give 003 or 004.");
      }
      if (behr && no2Version.isPresent()) {
        throw new InputException("--no2-version is OMNO2d's. Leave it out with --no2 behr.");
      }
      if (noLogin && no2Version.equals(Optional.of("004"))) {
        throw new InputException(
            "The open copy of OMNO2d is version 003. For 004, leave out --no-login.");
      }
    }
  }

  /**
   * The services' base addresses, without a closing slash.
   *
   * @param mirrors addresses besides Earthdata's own that may see its token
   */
  public record Services(
      URI fia,
      URI nlcd,
      URI cmr,
      URI login,
      URI epa,
      URI planetary,
      URI omi,
      URI openMeteo,
      List<URI> mirrors) {}

  /** Returns whether the run adds up the hours of the span, for which it needs weather. */
  boolean isPeriod() {
    return choices.weather.isPresent() || span.isYear();
  }
}
