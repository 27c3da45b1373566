package org.leafsink.studies.tower;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.physics.FluxUnit;
import org.leafsink.physics.Unit;
import org.leafsink.weather.Measure;

/**
 * A way in which a table may give something about a gas.
 *
 * @param molar whether it is a flux in nmol/m²/s, which needs the air's density
 * @param factor to ppb, ppb m/s, nmol/m²/s or m/s
 */
record GasColumn(String gas, Kind kind, Measure measure, boolean molar, double factor) {
  /** What a column says about its gas. */
  enum Kind {
    MIXING_RATIO,
    FLUX,
    DIFFERENCE,
    VELOCITY
  }

  private static final Pattern LEAFSINK_NAME =
      Pattern.compile(
          "([a-z][a-z0-9]*(?:_(?!flux|difference|vd)[a-z0-9]+)*)"
              + "(?:_(flux)_(pp[tbm]_m_s|[num]mol_m2_s|ng_n_m2_s)|_(?:(difference)_)?(pp[tbm]|[um]mol_mol)|_(vd)_cm_s)");

  /** The gases of AmeriFlux's list of variables, with the prefix of their moles there. */
  private static final List<String> OF_NETWORKS =
      List.of("co2 u", "h2o m", "ch4 n", "n2o n", "no n", "no2 n", "o3 n");

  /** Reads one of our own names, such as no2_flux_ppb_m_s. */
  static Optional<GasColumn> named(String name) {
    Matcher parts = LEAFSINK_NAME.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    Kind kind =
        parts.group(2) != null
            ? Kind.FLUX
            : parts.group(4) != null
                ? Kind.DIFFERENCE
                : parts.group(6) != null ? Kind.VELOCITY : Kind.MIXING_RATIO;
    String words =
        Stream.of(parts.group(3), parts.group(5), "cm_s")
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow();
    String unit = words.replace("_m_s", " m/s").replace("_n_", " N/").replace('_', '/');
    boolean molar = words.endsWith("_m2_s");
    String base =
        molar ? "nmol/m2/s" : kind == Kind.FLUX ? "ppb m/s" : kind == Kind.VELOCITY ? "m/s" : "ppb";
    double factor =
        Unit.of(unit).ofNitrogen()
            ? FluxUnit.NG_N.toNmolPerM2S(1)
            : Unit.of(unit).in(Unit.of(base), 1);
    return Optional.of(
        new GasColumn(
            parts.group(1),
            kind,
            new Measure(name, unit, List.of(), name.endsWith("_ppt")),
            molar,
            factor));
  }

  /**
   * Returns the columns that flux networks and EddyPro have, in the order in which to prefer them.
   */
  static List<GasColumn> ofOthers() {
    List<GasColumn> all = new ArrayList<>();
    for (String each : OF_NETWORKS) {
      String gas = each.substring(0, each.indexOf(' '));
      String moles = each.substring(each.indexOf(' ') + 1) + "mol";
      List<Measure.Alias> fluxes =
          new ArrayList<>(
              List.of(
                  new Measure.Alias(
                      gas.equals("co2") ? "fc|fco2" : "f" + gas, moles + "/m2/s", true),
                  new Measure.Alias(gas + "_flux", "", false)));
      if (gas.equals("co2")) {
        fluxes.add(new Measure.Alias("nee(_vut_ref)?", moles + "/m2/s", true));
      }
      all.add(
          other(
              gas + "_ppb",
              List.of(
                  new Measure.Alias(gas + "(_mole_fraction)?", moles + "/mol", true),
                  new Measure.Alias(gas + "_mixing_ratio", moles + "/mol", true))));
      all.add(other(gas + "_flux_nmol_m2_s", fluxes));
      all.add(other(gas + "_flux_ppb_m_s", fluxes));
      all.add(other(gas + "_vd_cm_s", List.of(new Measure.Alias(gas + "ddv", "cm/s", false))));
    }
    return all;
  }

  private static GasColumn other(String name, List<Measure.Alias> aliases) {
    GasColumn usual = named(name).orElseThrow();
    return new GasColumn(
        usual.gas,
        usual.kind,
        new Measure(name, usual.measure.unit(), aliases, false),
        usual.molar,
        usual.factor);
  }

  /** Returns whether it says the same of the same gas as another. */
  boolean rivals(GasColumn other) {
    return gas.equals(other.gas) && kind == other.kind;
  }

  /** Returns whether it counts the nitrogen of a gas that does not have just one atom of it. */
  boolean miscountsNitrogen() {
    return Unit.of(measure.unit()).ofNitrogen() && !gas.matches("(?!n2).*n.*");
  }
}
