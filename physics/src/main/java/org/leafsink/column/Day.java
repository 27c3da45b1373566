package org.leafsink.column;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.leaf.Cafe;
import org.leafsink.leaf.Humidity;
import org.leafsink.physics.Air;
import org.leafsink.sun.ClearSky;
import org.leafsink.sun.Shade;
import org.leafsink.sun.Sun;

/** The site's day: its sun, its boxes, and what each box meets at any hour. */
final class Day {
  private static final double MIXED_LAYER_PEAK_HOUR = 14;

  private final Site site;
  private final Sun.Place place;
  private final List<Canopy.Slice> slices;
  private final double growthSpreadH;

  Day(Site site) {
    this.site = site;
    place = Sun.Place.of(site.latitude(), 0);
    slices = site.canopy().slices(site.layers().nightTopsM());
    // A sixth of the time for which there is any light.
    growthSpreadH =
        IntStream.range(0, 720).filter(i -> ClearSky.PPFD.at(cosZenith((i + 0.5) / 30)) > 0).count()
            / 30.0
            / 6;
  }

  private double cosZenith(double hour) {
    return Sun.atSolarHour(site.date(), hour).cosZenith(place);
  }

  int canopyBoxes() {
    return slices.size();
  }

  double[] topsCm(double hour) {
    double phase = Math.IEEEremainder(hour - MIXED_LAYER_PEAK_HOUR, 24) / growthSpreadH;
    double grown = StrictMath.exp(-phase * phase / 2);
    List<Double> night = site.layers().nightTopsM();
    List<Double> day = site.layers().dayTopsM();
    double[] tops = new double[night.size()];
    Arrays.setAll(tops, k -> 100 * (night.get(k) + (day.get(k) - night.get(k)) * grown));
    return tops;
  }

  /** Returns the boxes from the ground up. */
  List<Box> boxes(double hour) {
    double[] tops = topsCm(hour);
    double cosZenith = cosZenith(hour);
    return IntStream.range(0, tops.length).mapToObj(k -> box(k, tops, hour, cosZenith)).toList();
  }

  private Box box(int k, double[] topsCm, double hour, double cosZenith) {
    Site.Weather weather = site.weather();
    double aboveC = weather.temperatureC().at(hour);
    double topM = topsCm[k] / 100;
    boolean leafy = k < slices.size();
    double celsius =
        aboveC
            + (leafy
                ? 6.8 * StrictMath.exp(-3.5 * topM / site.canopy().heightM())
                : -Box.LAPSE_K_PER_M * topM);
    Air air =
        new Air(
            celsius + Air.FREEZING_K,
            Air.ATMOSPHERE_PA * Box.pressureShare(topM, aboveC + Air.FREEZING_K));
    double water =
        new Air(
                air.temperatureK(),
                weather.humidityPercent().at(hour) / 100 * Humidity.saturationPa(celsius))
            .moleculesPerCm3();
    double lightShare =
        leafy
            ? StrictMath.exp(
                -Shade.depth(site.canopy().extinction(), slices.get(k).laiAbove(), cosZenith))
            : 1;
    int count = Compound.CARRIED.size();
    double exchangeCmPerS = exchangeCmPerS(k, topsCm, site.mixing().frictionCmPerS(hour));
    Box box =
        new Box(
            air,
            water,
            site.mechanism().constants(air, water, cosZenith, lightShare),
            exchangeCmPerS,
            exchangeCmPerS,
            new double[count],
            new double[count],
            new double[count]);
    site.advection()
        .ppb()
        .forEach(
            (gas, ppb) ->
                box.advectedPerCm3()[gas.index()] = ppb.at(hour) * 1e-9 * air.moleculesPerCm3());
    if (leafy) {
      addLeaves(box, slices.get(k), hour, cosZenith, lightShare);
    }
    if (k == 0) {

      box.emittedPerCm2S()[Compound.NO.index()] =
          site.emissions().soilNoPptMPerS().at(hour)
              * 1e-10
              * air.moleculesPerCm3()
              * Box.soilActivity(celsius);
    }
    return box;
  }

  private double exchangeCmPerS(int k, double[] topsCm, double frictionCmPerS) {
    if (k >= topsCm.length - 2) {
      return k == topsCm.length - 1 ? 0 : Mixing.withResidualCmPerS(topsCm[k]);
    }
    double bottom = k == 0 ? 0 : topsCm[k - 1];
    double diffusivity =
        k < slices.size() - 1
            ? site.mixing().inCanopy(site.canopy(), slices.get(k).laiAbove(), frictionCmPerS)
            : Mixing.aboveCanopy((bottom + topsCm[k]) / 2, frictionCmPerS);
    return diffusivity / ((topsCm[k + 1] - bottom) / 2);
  }

  private void addLeaves(
      Box box, Canopy.Slice slice, double hour, double cosZenith, double lightShare) {
    double ppfd = ClearSky.PPFD.at(cosZenith);
    double celsius = box.air().temperatureK() - Air.FREEZING_K;
    Stomata stomata = site.stomata();
    double waterCmPerS =
        stomata.conductanceCmPerS(
            cosZenith > 0,
            stomata.shaded() ? ppfd * lightShare : ppfd,
            celsius,
            Humidity.deficitKpa(celsius, site.weather().humidityPercent().at(hour)),
            site.weather().soilWaterMpa().at(hour));
    double frictionCmPerS =
        Cafe.frictionBelow(site.mixing().frictionCmPerS(hour), slice.laiAbove());
    List<double[]> byStorey =
        Stream.of(site.canopy().understoryLeafWidthCm(), site.canopy().leafWidthCm())
            .map(
                widthCm ->
                    Foliage.velocities(
                        waterCmPerS,
                        stomata.mesophyllSPerCm(),
                        frictionCmPerS,
                        widthCm,
                        box.air().pressurePa() / Air.ATMOSPHERE_PA))
            .toList();
    Arrays.setAll(box.uptakeCmPerS(), i -> slice.total(byStorey.get(0)[i], byStorey.get(1)[i]));
    double voc =
        slice.total(site.emissions().understoryVocPerCm2S(), site.emissions().vocPerCm2S())
            * Foliage.vocActivity(ppfd * lightShare, slice.laiAbove(), box.air().temperatureK());
    box.emittedPerCm2S()[Compound.VOC.index()] = voc;
    box.emittedPerCm2S()[Compound.CH3CHO.index()] = Foliage.ACETALDEHYDE_PER_VOC * voc;
  }
}
