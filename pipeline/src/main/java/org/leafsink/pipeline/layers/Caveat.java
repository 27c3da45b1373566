package org.leafsink.pipeline.layers;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.leafsink.jobs.Warning;

/**
 * What a reader must know before quoting a run's numbers. Its kind decides where it is shown.
 *
 * @param text one or two sentences, for people only
 */
public record Caveat(Kind kind, String text) implements Serializable {
  /** What a caveat is about, in the order in which a run lists them. */
  public enum Kind {
    /** How the forest was changed. */
    SCENARIO,
    /** Where the species' velocities come from. */
    SPECIES,
    /** How all NO2 was scaled. */
    NO2_LEVEL,
    /** Where night NO2 comes from. */
    NIGHT_NO2,
    /** The scheme, and the weather that it was given. */
    SCHEME,
    /** How the scheme compares with flux towers. */
    TOWERS,
    /** The hours for which the day maps stand. */
    DAY_HOURS,
    /** What the totals over a period cover. */
    PERIOD,
    /** What the errors include. */
    ERRORS,
    /** What was taken from the monitors, and how far they can stand for the forest. */
    MONITORS;

    /** Returns its name in stored files. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Returns a caveat of this kind. */
    public Caveat of(String text) {
      return new Caveat(this, text);
    }
  }

  /** Returns it as a command prints it. */
  public String line() {
    return Warning.Kind.NOTE.of(text).line();
  }

  /** Returns the texts of those caveats whose kinds pass a test. */
  public static List<String> texts(List<Caveat> caveats, Predicate<Kind> wanted) {
    return caveats.stream().filter(each -> wanted.test(each.kind)).map(Caveat::text).toList();
  }

  /** Returns the texts of all. */
  public static List<String> texts(List<Caveat> caveats) {
    return texts(caveats, kind -> true);
  }
}
