package org.leafsink.pipeline.uptake;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.leafsink.grid.Window;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.reuse.Digest;
import org.leafsink.jobs.reuse.ReuseKey;
import org.leafsink.pipeline.settings.ZoneSettings;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.region.BoundaryFile;
import org.leafsink.region.CellMask;
import org.leafsink.region.Feature;
import org.leafsink.region.Outlines;
import org.leafsink.text.Numbers;
import org.locationtech.jts.geom.Envelope;

/**
 * The areas for which totals are given: counties, or the user's own. A cell belongs to every zone
 * that holds its centre.
 *
 * @param kind "county" or "zone"
 * @param warnings about what the user gave
 */
public record Zones(String kind, List<Zone> all, List<Warning> warnings) implements ReuseKey.Keyed {
  /** The row of the whole region. The zones follow it, and the cells in no zone come last. */
  public static final int REGION = 0;

  /** A state with less of the region than this is a sliver between two outlines of one border. */
  private static final double LEAST_STATE_SHARE = 0.005;

  /** How far a true county line may stray from the built-in one, in degrees: about 5 km. */
  private static final double FRINGE_DEG = 0.05;

  /** An outline follows county lines if counties that lie mostly in it make up this much of it. */
  private static final double LEAST_WHOLE_SHARE = 0.9;

  /** One zone; {@code id} is a county's FIPS code, a feature's number or a raster's class. */
  public record Zone(String name, String id, Feature feature, CellMask mask) {}

  /** Builds the user's zones, or else the counties that the region reaches. */
  public static Zones of(ZoneSettings settings, Region region, Workers workers) {
    return settings
        .boundary()
        .map(file -> ofBoundary(file, settings, region))
        .or(() -> settings.classes().map(classes -> ClassZones.of(classes, region, workers)))
        .orElseGet(() -> counties(region));
  }

  /** Returns the cells of the region's grid whose centres lie in some features. */
  public static CellMask mask(List<Feature> features, Region region) {
    Envelope near = region.lonLatBox();
    return CellMask.of(
        region.grid(),
        features.stream()
            .filter(
                feature ->
                    !feature.crs().isGeographic()
                        || near.intersects(feature.geometry().getEnvelopeInternal())
                        || feature.geometry().getEnvelopeInternal().getMaxX() > 180)
            .flatMap(feature -> feature.polygonsIn(region.grid().crs()).stream())
            .filter(polygon -> !Double.isNaN(CellMask.envelope(List.of(polygon)).getMinX()))
            .toList());
  }

  private static Zones counties(Region region) {
    double least = LEAST_STATE_SHARE * (double) region.mask().count(region.grid().window());
    Set<String> states = new TreeSet<>();
    for (Feature state : Outlines.states(List.of(Outlines.CONUS))) {
      CellMask mask = mask(List.of(state), region);
      long shared = region.mask().shared(mask);
      if (shared > least
          || 2 * shared > mask.count(region.grid().window()) + least
          || region.features().stream()
              .anyMatch(feature -> feature.attributes().equals(state.attributes()))) {
        states.add(state.attribute("STATE"));
      }
    }
    List<County> reached =
        withoutSlivers(
            Outlines.counties(states::contains).stream()
                .map(county -> new County(county, mask(List.of(county), region)))
                .filter(county -> region.mask().shared(county.mask()) > 0)
                .toList(),
            region);
    boolean severalStates =
        reached.stream().map(county -> county.outline().attribute("STATE")).distinct().count() > 1;
    return new Zones(
        "county",
        reached.stream()
            .map(
                county ->
                    new Zone(
                        county.outline().attribute("NAME")
                            + (severalStates ? ", " + county.outline().attribute("STATE") : ""),
                        county.outline().attribute("FIPS"),
                        county.outline(),
                        county.mask()))
            .toList(),
        List.of());
  }

  /** A built-in county, and its cells on the region's grid. */
  private record County(Feature outline, CellMask mask) {
    boolean isMostlyIn(Region region) {
      double degreeM = outline.crs().metresPerUnit();
      double areaM2 =
          outline.geometry().getArea()
              * degreeM
              * degreeM
              * Math.cos(Math.toRadians(outline.geometry().getEnvelopeInternal().centre().y));
      return (double) region.mask().shared(mask) * Math.pow(region.grid().cellSizeM(), 2)
          > areaM2 / 2;
    }

    boolean hasInteriorIn(Region region) {
      Feature interior =
          new Feature(Map.of(), outline.geometry().buffer(-FRINGE_DEG), outline.crs());
      return !interior.geometry().isEmpty()
          && region.mask().shared(Zones.mask(List.of(interior), region)) > 0;
    }
  }

  /**
   * Where an outline follows county lines, drops the neighbours that it only grazes. Their cells
   * are left unassigned. A rectangle follows no such lines.
   */
  private static List<County> withoutSlivers(List<County> counties, Region region) {
    long inWhole =
        counties.stream()
            .filter(county -> county.isMostlyIn(region))
            .mapToLong(county -> region.mask().shared(county.mask()))
            .sum();
    if (region.features().stream().allMatch(feature -> feature.geometry().isRectangle())
        || (double) inWhole
            < LEAST_WHOLE_SHARE * (double) region.mask().count(region.grid().window())) {
      return counties;
    }
    return counties.stream()
        .filter(
            county ->
                county.isMostlyIn(region)
                    || county.hasInteriorIn(region)
                    || region.features().stream()
                        .anyMatch(
                            feature ->
                                feature.attributes().equals(county.outline().attributes())
                                    || feature
                                        .attribute("FIPS")
                                        .equals(
                                            county.outline().attribute("FIPS").substring(0, 2))))
        .toList();
  }

  private static Zones ofBoundary(Path file, ZoneSettings settings, Region region) {
    List<Feature> features = BoundaryFile.read(file, settings.layer(), "zones.layer");
    Set<String> attributes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    features.forEach(feature -> attributes.addAll(feature.attributes().keySet()));
    String name =
        settings.name().isEmpty()
            ? attributes.size() == 1 ? attributes.iterator().next() : "name"
            : settings.name();
    List<Zone> zones = new ArrayList<>();
    for (int i = 0; i < features.size(); i++) {
      Feature feature = features.get(i);
      String number = String.valueOf(i + 1);
      zones.add(
          new Zone(
              feature.attribute(name).isEmpty() ? "feature " + number : feature.attribute(name),
              number,
              feature,
              mask(List.of(feature), region)));
    }
    zones.removeIf(zone -> region.mask().shared(zone.mask()) == 0);
    if (zones.isEmpty()) {
      throw new InputException(
          file
              + " lies outside the region: no cell is in any of its polygons. Check zones.boundary"
              + " and its CRS.");
    }
    if (!attributes.contains(name) && !(attributes.isEmpty() && settings.name().isEmpty())) {
      throw new InputException(
          file
              + " has no attribute "
              + Faults.quote(name)
              + ". Set zones.name to one of "
              + String.join(", ", attributes)
              + ".");
    }
    int leftOut = features.size() - zones.size();
    return new Zones(
        "zone",
        zones,
        leftOut == 0
            ? List.of()
            : List.of(
                Warning.Kind.NOTE.of(
                    "zones.boundary has "
                        + Numbers.count(leftOut, "feature")
                        + " with no cell of the region, left out of the totals.")));
  }

  /** Receives the cells of a tile that lie in one zone, or in none. */
  public interface Visitor {
    /** Takes the zone's row, and a way to go through its cells. */
    void visit(int row, Consumer<CellMask.RunVisitor> runs);
  }

  /**
   * Visits the region, each zone that reaches into a tile, and the cells that are in no zone.
   * Returns how many cells lie in more than one.
   */
  public int visit(Tile tile, Visitor visitor) {
    Window cells = tile.cells();
    visitor.visit(REGION, runs -> runs.visit(0, cells.size()));
    int[] holders = new int[cells.size()];
    for (int i = 0; i < all.size(); i++) {
      CellMask mask = all.get(i).mask();
      if (mask.count(cells) > 0) {
        visitor.visit(1 + i, runs -> mask.forEachRun(cells, runs));
        mask.forEachRun(
            cells,
            (from, to) -> {
              for (int cell = from; cell < to; cell++) {
                holders[cell]++;
              }
            });
      }
    }
    visitor.visit(
        rowCount() - 1,
        runs -> {
          for (int cell = nextUnheld(tile.inside(), holders, 0);
              cell < holders.length;
              cell = nextUnheld(tile.inside(), holders, cell + 1)) {
            runs.visit(cell, cell + 1);
          }
        });
    return countShared(tile.inside(), holders);
  }

  private static int nextUnheld(boolean[] inside, int[] holders, int from) {
    int cell = from;
    while (cell < holders.length && (!inside[cell] || holders[cell] > 0)) {
      cell++;
    }
    return cell;
  }

  private static int countShared(boolean[] inside, int[] holders) {
    int shared = 0;
    for (int cell = 0; cell < holders.length; cell++) {
      shared += inside[cell] && holders[cell] > 1 ? 1 : 0;
    }
    return shared;
  }

  /** What a row of totals stands for. */
  public record Row(String kind, String name, String id) {}

  int rowCount() {
    return all.size() + 2;
  }

  /** Returns the region, each zone, and the rest. */
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>(List.of(new Row("region", "region", "")));
    all.forEach(zone -> rows.add(new Row(kind, zone.name(), zone.id())));
    rows.add(new Row("unassigned", "unassigned", ""));
    return rows;
  }

  /** The names of the zones enter no sum. */
  @Override
  public Object keyParts() {
    return all.stream().map(zone -> Digest.key(zone.mask().identity())).toList();
  }
}
