package org.leafsink.physics;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The units in which NO2 arrives, and their way to a surface mixing ratio. */
public enum No2Unit {
  PPB("ppb", "ppbv?|nmol/mol|1e-0?9|partsperbillion"),
  PPT("ppt", "pptv?|pmol/mol|1e-12"),
  MOL_PER_MOL("mol/mol", "mol(es?)?/mol(es?)?(dry(air)?)?|v/v"),
  UG_PER_M3("ug/m3", "(ug|micrograms?)/m3"),
  MOLECULES_PER_CM2("molec/cm2", "(molec(ule)?s?|1|#)?/cm2"),
  MOL_PER_M2("mol/m2", "mol(es?)?/m2");

  private final String label;
  private final String spellings;

  No2Unit(String label, String spellings) {
    this.label = label;
    this.spellings = spellings;
  }

  /**
   * Recognises a unit as files spell it: {@code mol m-2}, {@code molecules/cm^2}, {@code µg/m³}.
   */
  public static Optional<No2Unit> parse(String text) {
    String plain =
        java.text.Normalizer.normalize(text, java.text.Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace('μ', 'u')
            .replace('−', '-')
            .replaceAll("[\\^*.{}]", "")
            .replaceAll("(cm|m)-([23])", "/$1$2")
            .replaceAll("(mole?)-1", "/$1")
            .replaceAll("\\s", "");
    return Arrays.stream(values()).filter(unit -> plain.matches(unit.spellings)).findFirst();
  }

  /** Returns whether this unit measures a tropospheric column rather than air at the ground. */
  public boolean isColumn() {
    return this == MOLECULES_PER_CM2 || this == MOL_PER_M2;
  }

  /**
   * Returns the surface mixing ratio in ppb for a value of one in this unit. Of a column, {@code
   * boundaryLayerShare} is spread evenly through the mixing height.
   */
  public double ppbPerUnit(Air air, double mixingHeightM, double boundaryLayerShare) {
    double ppbPerMolPerM3 = 1e9 / air.molPerM3();
    double ppbPerMolPerM2 = boundaryLayerShare / mixingHeightM * ppbPerMolPerM3;
    return switch (this) {
      case PPB -> 1;
      case PPT -> 1e-3;
      case MOL_PER_MOL -> 1e9;
      case UG_PER_M3 -> 1e-6 / Constants.NO2_G_PER_MOL * ppbPerMolPerM3;
      case MOLECULES_PER_CM2 -> 1e4 / Constants.AVOGADRO_PER_MOL * ppbPerMolPerM2;
      case MOL_PER_M2 -> ppbPerMolPerM2;
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
