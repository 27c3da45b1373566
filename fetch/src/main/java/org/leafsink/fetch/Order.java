package org.leafsink.fetch;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.leafsink.input.InputException;
import org.leafsink.region.Feature;
import org.leafsink.region.Outlines;
import org.leafsink.text.Text;

/**
 * What to fetch, and from where.
 *
 * @param behr whether NO2 is to be BEHR's, which the user has to bring
 * @param nldas whether the weather is to be NLDAS-2's; without it, none is fetched
 */
public record Order(
    Feature state,
    FetchPeriod span,
    int landCoverYear,
    Path dir,
    Set<Input> inputs,
    boolean behr,
    boolean nldas,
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

  /**
   * The services' base addresses, without a closing slash.
   *
   * @param mirrors addresses besides Earthdata's own that may see its token
   */
  public record Services(URI fia, URI nlcd, URI cmr, URI login, URI epa, List<URI> mirrors) {}

  /** Finds one contiguous state by its postal code or name. */
  public static Feature state(String name) {
    try {
      List<Feature> found = Outlines.states(List.of(Text.trim(name)));
      if (found.size() > 1) {
        throw new InputException(
            "--state takes one state. Fetch each into the same folder, and list them in the run"
                + " file.");
      }
      return found.get(0);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--state " + String.valueOf(e.getMessage()).replaceFirst(", or \"CONUS\".*", "."));
    }
  }

  String code() {
    return state.attribute("STATE");
  }

  /** Returns whether the run adds up the hours of the span, for which it needs weather. */
  boolean isPeriod() {
    return nldas || span.isYear();
  }
}
