package org.leafsink.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.leafsink.crs.Crs;
import org.leafsink.input.ZeroTail;

/**
 * Finds a netCDF file that was never filled to its end. Values that are not compressed have no
 * checksum and may be zero, but coordinates must rise or fall throughout, and a model's steps have
 * dates.
 */
final class ZeroedCoordinates {
  private static final int SUSPECT_ZEROS = 4;

  private ZeroedCoordinates() {}

  /** Throws if the file ends in zeros and one of the arrays, which are read only then, shows it. */
  static void check(Path file, Stream<Variable> arrays) throws IOException {
    if (ZeroTail.of(file).length() >= SUSPECT_ZEROS
        && arrays.anyMatch(ZeroedCoordinates::isZeroed)) {
      throw new IOException(ZeroTail.CAUSE);
    }
  }

  private static boolean isZeroed(Variable array) {
    if (array.shape().length == 0 || array.shape()[0] < 2 || array.size() == 0) {
      return false;
    }
    if (array.name().matches("TFLAG|Times")) {
      return firstOfStep(array, 0) != 0 && firstOfStep(array, array.shape()[0] - 1) == 0;
    }
    if (!array.dimensions().equals(List.of(array.path()))
        || array.text("NAME").startsWith(Contents.BARE_DIMENSION)
        || !(Coordinates.isX(array) || Coordinates.isY(array) || TimeAxis.hasDates(array))) {
      return false;
    }
    double[] values = array.read();
    int last = values.length - 1;
    if (values[last] != 0) {
      return false;
    }
    // Longitudes may come round to zero.
    double step = Coordinates.isLon(array) ? Crs.wrap(-values[last - 1]) : -values[last - 1];
    return step == 0 || step * (values[1] - values[0]) < 0;
  }

  private static double firstOfStep(Variable array, int step) {
    int[] start = new int[array.shape().length];
    int[] count = new int[start.length];
    start[0] = step;
    Arrays.fill(count, 1);
    return array.read(start, count)[0];
  }
}
