package org.leafsink.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.leafsink.input.Problems;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.SideBySide;
import org.leafsink.jobs.SideBySide.Step;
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
import org.leafsink.pipeline.layers.velocity.Compositions;
import org.leafsink.pipeline.layers.velocity.RatedPlots;
import org.leafsink.pipeline.monitors.RegionMonitors;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.pipeline.tiles.Namesakes;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.tiles.TileJob;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.pipeline.uptake.schemes.Canopy;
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
  private final Purpose purpose;
  private final Settings settings;
  private final InputFingerprints inputs;
  private final Optional<Region> region;
  private final Workers workers;
  private final Optional<Shadows> shadows;
  private final List<PlannedStage> stages;
  private final Optional<RatedPlots> plots;
  private final Optional<ChosenTrees> chosen;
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
    this(request, Purpose.MAPS, store, workers, fingerprints);
  }

  Plan(Request request, Purpose purpose, Store store, Workers workers, boolean fingerprints) {
    this.purpose = purpose;
    this.workers = workers;
    settings = readSettings(request);

    // The place, the fingerprints and the plots. Each step ends with the steps that it needs.
    SideBySide steps = new SideBySide();
    Step<Region> outline = steps.addOptional(() -> Region.of(settings.region(), settings.keys()));
    Step<Zones> divided =
        steps.add(() -> Zones.of(settings.zones(), outline.get(), workers), outline);
    Step<InputFingerprints> files = steps.add(() -> new InputFingerprints(settings));
    Step<SavedInventory> saved =
        steps.add(() -> new SavedInventory(settings.inventory(), files.get(), store), files);
    Predicate<Path> isNeededFirst = file -> saved.get().neededFirst().contains(file);
    Step<?> otherPrints =
        steps.addTask(
            () ->
                files
                    .get()
                    .fingerprint(file -> fingerprints && !isNeededFirst.test(file), store, workers),
            saved);
    Step<?> firstPrints =
        steps.addTask(() -> files.get().fingerprint(isNeededFirst, store, new Workers(1)), saved);
    Step<Inventory> trees = steps.addIf(hasInventory(), () -> saved.get().get(), firstPrints);
    Step<RatedPlots> rated = addRating(steps, trees);
    if (fingerprints) {
      steps.addTask(() -> saved.get().save(), trees, otherPrints);
    }
    steps.run(workers, problems);
    region = outline.result();
    zones = divided.result();
    inputs = files.get();
    inventory = saved.get();
    plots = rated.result();
    shadows = region.map(found -> new Shadows(found.grid()));

    // The rest goes in turn. Like the region it uses the keys, which serve one thread at a time.
    weather = canOpenWeather() ? problems.attempt(this::openWeather) : Optional.empty();
    monitors = canReadMonitors() ? problems.attempt(this::readMonitors) : Optional.empty();
    cycle = dailyCycle();
    chosen =
        hasRegion() && hasPlots()
            ? problems.attempt(() -> ChosenTrees.of(settings, plots(), region(), problems))
            : Optional.empty();
    stages = region.map(this::planStages).orElse(List.of());
  }

  /** Every run identifies the program's build and unpacks the outlines, which need no setting. */
  private Settings readSettings(Request request) {
    SideBySide steps = new SideBySide();
    Step<Settings> read = steps.add(() -> Settings.read(request, purpose, problems));
    steps.add(() -> List.of(Digest.key(), Outlines.states(List.of())));
    steps.run(workers, problems);
    return read.get();
  }

  private boolean hasInventory() {
    return !settings.inventory().files().isEmpty();
  }

  /** Adds the steps that read the species' values and give each plot its velocities. */
  private Step<RatedPlots> addRating(SideBySide steps, Step<Inventory> trees) {
    boolean usesSpecies = settings.deposition().usesSpecies();
    if (!usesSpecies && !hasInventory()) {
      return steps.add(RatedPlots::none);
    }
    Step<SpeciesLayers> species =
        steps.addIf(!settings.species().tables().isEmpty(), settings.species()::load);
    return steps.add(
        () -> RatedPlots.of(trees.get(), species.get(), settings.inventory(), usesSpecies),
        trees,
        species);
  }

  /** Hourly weather cannot be judged without its period. */
  private boolean canOpenWeather() {
    return settings.deposition().hasWeather()
        && (settings.period().isPresent()
            || settings.deposition().weather().table().isPresent()
            || !settings.deposition().weather().isHourly());
  }

  private RunWeather openWeather() {
    return new RunWeather(settings.deposition(), settings.period(), settings.keys());
  }

  private boolean canReadMonitors() {
    return hasRegion() && !settings.monitors().files().isEmpty();
  }

  /** NO2 that tells no hours is taken to be of those for which the day maps stand. */
  private RegionMonitors readMonitors() {
    RasterAccess access = newAccess();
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

  /**
   * Returns the monitors' cycle if the settings ask for it and it can be had; else the settings'.
   */
  private DailyCycle dailyCycle() {
    if (monitors.isEmpty() || !settings.cycle().ofMonitors()) {
      return settings.cycle();
    }
    return problems.attempt(monitors.get()::cycle).orElse(settings.cycle());
  }

  /** Gives each stage a cache of its own, which is freed when the stage is done. */
  private RasterAccess newAccess() {
    return new RasterAccess(region(), shadows.orElseThrow(), new ChunkCache(), scratch, workers);
  }

  /** Returns as much of the method as has its inputs. */
  private List<PlannedStage> planStages(Region region) {
    List<Recipe> recipes = new ArrayList<>(MappingMethod.layers(settings, cycle));
    recipes.removeIf(
        recipe -> recipe.rasters().filter(input -> input.files().isEmpty()).isPresent());
    if (chosen.isPresent()) {
      problems.check(() -> recipes.addAll(uptakeRecipes(region, plots())));
    }
    return PlannedStage.of(recipes, region, settings.output().label(), inputs.keys());
  }

  private List<Recipe> uptakeRecipes(Region region, RatedPlots rated) {
    if (hasInventory()) {
      rated.checkPositions(region, settings.inventory().files().get(0));
    }
    if (purpose == Purpose.VELOCITIES) {
      return MappingMethod.velocities(settings, chosen(), trees());
    }
    return zones.isEmpty()
        ? List.of()
        : MappingMethod.uptake(settings, cycle, region, rated, chosen(), zones(), weather);
  }

  private Optional<Compositions> trees() {
    return MappingMethod.weights(settings, region(), plots()).map(chosen()::trees);
  }

  /** Reads and checks the weather of a scheme that has any, and notes what it finds. */
  Optional<Canopy> openCanopy(Findings findings) {
    RasterAccess access = newAccess();
    weather.ifPresent(given -> given.report(access, findings));
    return MappingMethod.canopy(settings, cycle, weather, trees())
        .map(scheme -> new Canopy(scheme, access));
  }

  /** Plans a run on a machine that only computes tiles. */
  public static Plan forTiles(Request request) {
    Plan plan = new Plan(request, Store.usual(true), Workers.all(), false);
    plan.problems.throwIfAny();
    return plan;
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
        .open(newAccess(), folder, findings);
  }

  /** Returns the length of the period of hourly weather; zero without. */
  double periodH() {
    return weather.stream()
        .flatMap(hourly -> hourly.spans().stream())
        .mapToDouble(Span::hours)
        .sum();
  }

  /** Returns what is doubtful in the settings. */
  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(settings.deposition().warnings());
    chosen.ifPresent(trees -> warnings.addAll(trees.warnings()));
    region.ifPresent(
        found -> warnings.addAll(Namesakes.warnings(found, settings.region().where().keySet())));
    zones.ifPresent(found -> warnings.addAll(found.warnings()));
    monitors.ifPresent(
        network -> {
          warnings.addAll(network.findings().warnings());
          if (cycle.ofMonitors() && cycle.isGiven() && !network.hasRuralCycle()) {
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

  ChosenTrees chosen() {
    return chosen.orElseThrow();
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
