package org.leafsink.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.leafsink.input.Problems;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.reuse.Digest;
import org.leafsink.jobs.reuse.Store;
import org.leafsink.jobs.toml.Request;
import org.leafsink.monitors.HoursOfDay;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.no2.No2Hours;
import org.leafsink.pipeline.layers.velocity.RatedPlots;
import org.leafsink.pipeline.monitors.RegionMonitors;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.pipeline.tiles.Namesakes;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.tiles.TileJob;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.pipeline.uptake.schemes.RunWeather;
import org.leafsink.plots.Inventory;
import org.leafsink.region.Outlines;
import org.leafsink.regrid.ChunkCache;
import org.leafsink.regrid.Shadows;
import org.leafsink.species.SpeciesLayers;
import org.leafsink.weather.Span;

/**
 * A run whose settings, region and plots have been read and checked, and whose stages are known.
 * Problems are collected rather than thrown, and whatever can still be checked is.
 */
public final class Plan implements AutoCloseable {
  private final Problems problems = new Problems();
  private final Scratch scratch = new Scratch();
  private final Settings settings;
  private final InputFingerprints inputs;
  private final Store store;
  private final Optional<Region> region;
  private final Optional<Supplier<RasterAccess>> sources;
  private final List<PlannedStage> stages;
  private final Optional<RatedPlots> plots;
  private final Optional<Zones> zones;
  private final Optional<RunWeather> weather;
  private final Optional<RegionMonitors> monitors;
  private final DailyCycle cycle;
  private final SavedInventory inventory;

  /**
   * Reads a request. Without {@code fingerprints} the stages have no keys worth using, and the
   * store must be a fresh one.
   */
  Plan(Request request, Store store, Workers workers, boolean fingerprints) {
    this.store = store;
    // Every run identifies the program's build and unpacks the outlines, which need no setting.
    settings =
        workers
            .both(
                () -> Settings.read(request, problems),
                () -> List.of(Digest.key(), Outlines.states(List.of())))
            .first();
    // The outlines and the other inputs need nothing of each other.
    Problems ofFiles = new Problems();
    Workers.Both<Read, Place> both =
        workers.both(() -> read(fingerprints, workers, ofFiles), this::place);
    inputs = both.first().inputs();
    inventory = both.first().inventory();
    plots = both.first().plots();
    region = both.second().region();
    zones = both.second().zones();
    problems.check(ofFiles::throwIfAny);
    if (fingerprints) {
      problems.check(inventory::save);
    }
    // Hourly weather cannot be judged without its period.
    boolean hasDates =
        settings.period().isPresent()
            || settings.deposition().weather().table().isPresent()
            || !settings.deposition().weather().isHourly();
    weather =
        settings.deposition().hasWeather() && hasDates
            ? problems.attempt(
                () -> new RunWeather(settings.deposition(), settings.period(), settings.keys()))
            : Optional.empty();
    sources = region.map(found -> sources(found, workers));
    monitors =
        sources
            .filter(unused -> !settings.monitors().files().isEmpty())
            .flatMap(access -> problems.attempt(() -> readMonitors(access.get())));
    cycle =
        monitors
            .filter(unused -> settings.cycle().ofMonitors())
            .flatMap(network -> problems.attempt(network::cycle))
            .orElse(settings.cycle());

    stages =
        region
            .map(
                found ->
                    PlannedStage.of(
                        recipes(found), found, settings.output().label(), inputs.keys()))
            .orElse(List.of());
  }

  /** NO2 that tells no hours is taken to be of those for which the day maps stand. */
  private RegionMonitors readMonitors(RasterAccess access) {
    No2Hours hours = new No2Hours(settings.no2(), settings.period(), access);
    List<Double> ofMaps = settings.deposition().weather().localHours();
    HoursOfDay otherwise =
        settings.deposition().hasWeather() && settings.keys().has("weather.local_hours")
            ? HoursOfDay.between(HoursOfDay.Clock.SOLAR, ofMaps.get(0), ofMaps.get(1))
            : HoursOfDay.MIDDAY;
    return new RegionMonitors(
        settings.monitors(),
        access.region(),
        hours.of(TimeOfDay.DAY).orElse(otherwise),
        hours.of(TimeOfDay.NIGHT).orElse(HoursOfDay.NIGHT));
  }

  /** Gives each stage a cache of its own, which is freed when the stage is done. */
  private Supplier<RasterAccess> sources(Region found, Workers workers) {
    Shadows shadows = new Shadows(found.grid());
    return () -> new RasterAccess(found, shadows, new ChunkCache(), scratch, workers);
  }

  /** Returns as much of the method as has its inputs. */
  private List<Recipe> recipes(Region region) {
    List<Recipe> recipes = new ArrayList<>(MappingMethod.layers(settings, cycle));
    recipes.removeIf(recipe -> recipe.rasters().filter(own -> own.files().isEmpty()).isPresent());
    plots.ifPresent(
        rated ->
            problems.check(
                () -> {
                  settings.inventory().files().stream()
                      .findFirst()
                      .ifPresent(file -> rated.checkPositions(region, file));
                  zones.ifPresent(
                      found ->
                          recipes.addAll(
                              MappingMethod.uptake(
                                  settings, cycle, region, rated, found, weather)));
                }));
    return recipes;
  }

  /** Plans a run on a machine that only computes tiles. */
  public static Plan forTiles(Request request) {
    Plan plan = new Plan(request, Store.usual(true), Workers.all(), false);
    plan.problems.throwIfAny();
    return plan;
  }

  private record Place(Optional<Region> region, Optional<Zones> zones) {}

  private Place place() {
    Optional<Region> found =
        problems
            .attempt(() -> Region.of(settings.region(), settings.keys()))
            .flatMap(region -> region);
    return new Place(
        found, found.flatMap(own -> problems.attempt(() -> Zones.of(settings.zones(), own))));
  }

  private record Read(
      InputFingerprints inputs, SavedInventory inventory, Optional<RatedPlots> plots) {}

  private Read read(boolean fingerprints, Workers workers, Problems own) {
    InputFingerprints files = new InputFingerprints(settings);
    SavedInventory saved = new SavedInventory(settings.inventory(), files, store);
    // A tree table is read on one thread, so the fingerprints are taken beside it.
    Problems ofPlots = new Problems();
    Optional<RatedPlots> rated =
        workers
            .both(
                () -> ratedPlots(files, saved, ofPlots),
                () -> {
                  files.fingerprint(
                      file -> fingerprints && !saved.neededFirst().contains(file),
                      store,
                      workers,
                      own);
                  return files;
                })
            .first();
    own.check(ofPlots::throwIfAny);
    return new Read(files, saved, rated);
  }

  private Optional<RatedPlots> ratedPlots(
      InputFingerprints files, SavedInventory saved, Problems own) {
    files.fingerprint(saved.neededFirst()::contains, store, new Workers(1), own);
    boolean needed = settings.deposition().usesSpecies();
    if (!needed && settings.inventory().files().isEmpty()) {
      return Optional.of(RatedPlots.none());
    }
    Optional<Inventory> trees =
        settings.inventory().files().isEmpty() ? Optional.empty() : own.attempt(saved::get);
    Optional<SpeciesLayers> table =
        settings.species().tables().isEmpty()
            ? Optional.empty()
            : own.attempt(settings.species()::load);
    return trees.flatMap(
        found ->
            table.flatMap(
                species ->
                    own.attempt(
                        () -> RatedPlots.of(found, species, settings.inventory(), needed))));
  }

  /** Throws all problems if there are any, with whatever opening the inputs adds to them. */
  void requireSound() {
    if (!problems.isEmpty()) {
      MapFolder unread = new MapFolder(settings.output().dir());
      stages.forEach(stage -> problems.check(() -> job(stage.title(), unread, new Findings())));
      problems.throwIfAny();
    }
  }

  /** Opens the stage of some title, and returns its job among the maps in a folder. */
  public TileJob job(String title, MapFolder folder, Findings findings) {
    return stages.stream()
        .filter(stage -> stage.title().equals(title))
        .findFirst()
        .orElseThrow()
        .open(sources.orElseThrow().get(), folder, findings);
  }

  /** Returns the length of the period of hourly weather; zero without. */
  double periodH() {
    return weather.stream().flatMap(own -> own.spans().stream()).mapToDouble(Span::hours).sum();
  }

  /** Returns what is doubtful in the settings. */
  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(settings.deposition().warnings());
    region.ifPresent(
        found -> warnings.addAll(Namesakes.warnings(found, settings.region().where().keySet())));
    monitors.ifPresent(
        own -> {
          warnings.addAll(own.findings().warnings());
          if (cycle.ofMonitors() && cycle.isGiven() && !own.hasRuralCycle()) {
            warnings.add(
                Warning.Kind.DOUBTFUL.of(
                    DailyCycle.KEY
                        + " is the mean of all monitors, as none with hourly values is known to be"
                        + " rural. Traffic may shape it. Give monitors.sites to use the rural"
                        + " ones."));
          }
        });
    return warnings;
  }

  Optional<RegionMonitors> monitors() {
    return monitors;
  }

  /** Returns a key that is equal for runs that would write the same results. */
  String identity() {
    return Digest.key(settings.keys().resolved().compact(), inputs.recorded());
  }

  Problems problems() {
    return problems;
  }

  Settings settings() {
    return settings;
  }

  InputFingerprints inputs() {
    return inputs;
  }

  boolean hasRegion() {
    return region.isPresent();
  }

  Region region() {
    return region.orElseThrow();
  }

  Zones zones() {
    return zones.orElseThrow();
  }

  boolean hasPlots() {
    return plots.isPresent();
  }

  RatedPlots plots() {
    return plots.orElseThrow();
  }

  boolean inventoryReused() {
    return inventory.reused();
  }

  List<PlannedStage> stages() {
    return stages;
  }

  @Override
  public void close() {
    scratch.close();
  }
}
