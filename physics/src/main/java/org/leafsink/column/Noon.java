package org.leafsink.column;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.leafsink.leaf.Cafe;
import org.leafsink.physics.Air;
import org.leafsink.physics.FluxUnit;
import org.leafsink.sun.Shade;

/** What each box meets under a site's steady conditions. */
final class Noon {
  private final SteadySite site;
  private final SteadySite.Weather weather;
  private final List<Canopy.Slice> slices;
  private final double cosZenith;

  Noon(SteadySite site) {
    this.site = site;
    weather = site.weather();
    slices = site.canopy().slices(site.topsM());
    cosZenith = StrictMath.cos(Math.toRadians(weather.zenithDeg()));
  }

  int canopyBoxes() {
    return slices.size();
  }

  double[] topsCm() {
    return site.topsM().stream().mapToDouble(topM -> 100 * topM).toArray();
  }

  /** Returns the boxes from the ground up. */
  List<Box> boxes() {
    return IntStream.range(0, site.topsM().size()).mapToObj(this::box).toList();
  }

  private double bottomM(int k) {
    return k == 0 ? 0 : site.topsM().get(k - 1);
  }

  private double middleM(int k) {
    return (bottomM(k) + site.topsM().get(k)) / 2;
  }

  private Air air(double heightM) {
    return new Air(
        weather.temperatureC(heightM) + Air.FREEZING_K,
        100
            * weather.pressureHpa()
            * Box.pressureShare(heightM, weather.upper().temperatureC() + Air.FREEZING_K));
  }

  private Box box(int k) {
    Air air = air(middleM(k));
    double density = air.moleculesPerCm3();
    double water = weather.waterMmolPerMol() / 1000 * density;
    double lightShare =
        k < slices.size()
            ? StrictMath.exp(
                -Shade.depth(site.canopy().extinction(), slices.get(k).laiAbove(), cosZenith))
            : 1;
    // Mixing evens out mixing ratios, so it is air that crosses each way at the same rate.
    int above = Math.min(k + 1, site.topsM().size() - 1);
    double topM = site.topsM().get(k);
    double airPerCm2S =
        above == k
            ? 0
            : 100
                * site.diffusivityM2PerS(topM)
                / (middleM(above) - middleM(k))
                * air(topM).moleculesPerCm3();
    int count = site.network().species().size();
    Box box =
        new Box(
            air,
            water,
            site.network()
                .constants()
                .at(air, water, cosZenith, lightShare * site.photolysisFactor()),
            airPerCm2S / density,
            airPerCm2S / air(middleM(above)).moleculesPerCm3(),
            new double[count],
            new double[count],
            new double[count]);
    site.initialPpb().forEach((gas, ppb) -> box.advectedPerCm3()[gas] = ppb * 1e-9 * density);
    if (k < slices.size()) {
      addLeaves(box, k, weather.ppfdUmolPerM2S() * lightShare);
    }
    if (k == 0) {
      addGround(box);
    }
    return box;
  }

  private void addLeaves(Box box, int k, double ppfd) {
    Canopy canopy = site.canopy();
    double topM = site.topsM().get(k);
    double over = canopy.overstoryAbove(bottomM(k)) - canopy.overstoryAbove(topM);
    double under = canopy.understoryAbove(bottomM(k)) - canopy.understoryAbove(topM);
    double laiAbove = slices.get(k).laiAbove();
    double frictionCmPerS = Cafe.frictionBelow(100 * site.mixing().middayFrictionMPerS(), laiAbove);
    site.deposited()
        .forEach(
            (gas, solute) -> {
              DoubleUnaryOperator resistance =
                  widthCm ->
                      Cafe.of(
                              solute,
                              frictionCmPerS,
                              widthCm,
                              ppfd,
                              weather.upper().temperatureC(),
                              weather.vpdKpa())
                          .totalSPerCm();
              box.uptakeCmPerS()[gas] =
                  over / resistance.applyAsDouble(canopy.leafWidthCm())
                      + under / resistance.applyAsDouble(canopy.understoryLeafWidthCm());
            });
    SteadySite.Storeys dry = site.sources().dryLeafGPerM2();
    SteadySite.Storeys dryInBox =
        new SteadySite.Storeys(
            over > 0 ? dry.overstory() * over / canopy.lai() : 0,
            under > 0 ? dry.understory() * under / canopy.understoryLai() : 0);
    for (Emission emission : site.sources().leaves()) {
      box.emittedPerCm2S()[emission.species()] +=
          emission.perCm2S(dryInBox, ppfd, laiAbove, box.air().temperatureK());
    }
  }

  private void addGround(Box box) {
    site.deposited().forEach((gas, solute) -> box.uptakeCmPerS()[gas] += Cafe.groundCmPerS(solute));
    double nmolPerM2S =
        FluxUnit.NG_N.toNmolPerM2S(site.sources().soilNoNgNPerM2S())
            * Box.soilActivity(box.air().temperatureK() - Air.FREEZING_K);
    if (nmolPerM2S > 0) {
      int no = site.network().species().indexOf(Compound.NO.name());
      if (no < 0) {
        throw new ChemistryException(
            "the soil emits NO, which the mechanism lacks. Export it with its inorganic"
                + " reactions.");
      }
      box.emittedPerCm2S()[no] += FluxUnit.MOLECULES.from(nmolPerM2S);
    }
  }
}
