package org.leafsink.crs;

/** A projection with a false origin and a linear unit of its own. */
record Shifted(Projection base, double eastingM, double northingM, double metresPerUnit)
    implements Projection {
  @Override
  public void fromLonLat(double[] xy) {
    base.fromLonLat(xy);
    for (int i = 0; i < xy.length; i += 2) {
      xy[i] = (xy[i] + eastingM) / metresPerUnit;
      xy[i + 1] = (xy[i + 1] + northingM) / metresPerUnit;
    }
  }

  @Override
  public void toLonLat(double[] xy) {
    for (int i = 0; i < xy.length; i += 2) {
      xy[i] = xy[i] * metresPerUnit - eastingM;
      xy[i + 1] = xy[i + 1] * metresPerUnit - northingM;
    }
    base.toLonLat(xy);
  }
}
