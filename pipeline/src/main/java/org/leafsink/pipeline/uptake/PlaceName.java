package org.leafsink.pipeline.uptake;

import java.util.ArrayList;
import java.util.List;
import org.leafsink.grid.Window;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.region.CellMask;
import org.leafsink.region.Feature;
import org.leafsink.region.Outlines;
import org.leafsink.text.Numbers;
import org.locationtech.jts.geom.Envelope;

/** Names a region for titles: by its features' own names, or else by the states that it lies in. */
public final class PlaceName {
  private static final int MOST_NAMES = 3;

  private PlaceName() {}

  /** Returns a name that can follow "in". */
  public static String of(Region region) {
    List<String> names = region.features().stream().map(PlaceName::of).distinct().toList();
    if (names.size() <= MOST_NAMES && !names.contains("")) {
      return listed(names);
    }
    Window all = region.grid().window();
    double cells = (double) region.mask().count(all);
    List<String> states = new ArrayList<>();
    boolean whole = true;
    List<Feature> candidates = Outlines.states(List.of(Outlines.CONUS));
    for (Feature state : candidates) {
      CellMask mask = Zones.mask(List.of(state), region);
      double shared = (double) region.mask().shared(mask);
      Envelope box = state.geometry().getEnvelopeInternal();
      boolean covered =
          shared > 0.9 * (double) mask.count(all)
              && region.lonLatBox().intersection(box).getArea() > 0.9 * box.getArea();
      if (covered || shared > 0.02 * cells) {
        states.add(state.attribute("NAME"));
        whole &= covered;
      }
    }
    if (states.isEmpty()) {
      double[] middle = region.grid().centre(all.width() / 2, all.height() / 2);
      return Numbers.format("the region around %.2f, %.2f", middle[1], middle[0]);
    }
    // The District of Columbia may hold no cell of a coarse grid.
    return states.size() >= candidates.size() - 1
        ? "the contiguous United States"
        : (whole ? "" : "part of ")
            + (states.size() <= MOST_NAMES ? listed(states) : states.size() + " states");
  }

  private static String of(Feature feature) {
    String name = feature.attribute("NAME");
    String state = feature.attribute("STATE");
    return !name.isEmpty() && feature.attribute("FIPS").length() == 5 && state.matches("[A-Z]{2}")
        ? name + " (" + state + ")"
        : name;
  }

  private static String listed(List<String> names) {
    int last = names.size() - 1;
    return (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " and ") + names.get(last);
  }
}
