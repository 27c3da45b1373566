package org.leafsink.pipeline.layers.no2;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.leafsink.input.InputException;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.netcdf.Variable;
import org.leafsink.raster.Encoding;

/** Reads a swath's arrays pixel by pixel, in whichever order their axes are stored. */
final class SwathArrays {
  private final ArrayFile file;
  private final int[] shape;

  /** Takes the swath's shape from one of its fields. */
  SwathArrays(ArrayFile file, String field) {
    this.file = file;
    int[] full = file.require(field).shape();
    shape = full.length > 2 && full[0] == 1 ? Arrays.copyOfRange(full, 1, full.length) : full;
    if (shape.length != 2) {
      throw misshapen(field);
    }
  }

  private InputException misshapen(String path) {
    return new InputException(
        file.source()
            + ": "
            + path
            + " does not have the shape of the swath. Download the file again, without"
            + " reformatting.");
  }

  /** Checks a field now, and returns its reader of scaled values, with NaN for fill. */
  Supplier<double[]> field(String path) {
    Variable variable = file.require(path);
    if (Arrays.stream(variable.shape()).asLongStream().reduce(1, (a, b) -> a * b)
            != (long) shape[0] * shape[1]
        || variable.shape()[variable.shape().length - 1] != shape[1]) {
      throw misshapen(path);
    }
    return () -> scaled(variable);
  }

  /**
   * Checks a field that may have just one value for each place across or along the track. Its
   * reader gives a scaled value for every pixel, with NaN for fill.
   */
  Supplier<double[]> fieldOrVector(String path) {
    Variable variable = file.require(path);
    int[] fieldShape = variable.shape();
    boolean byRow =
        Arrays.equals(fieldShape, new int[] {shape[0], 1})
            || (Arrays.equals(fieldShape, new int[] {shape[0]}) && shape[0] != shape[1]);
    if (!byRow && !Arrays.equals(fieldShape, new int[] {1, shape[1]})) {
      return field(path);
    }
    return () -> {
      double[] vector = scaled(variable);
      return IntStream.range(0, shape[0] * shape[1])
          .mapToDouble(i -> vector[byRow ? i / shape[1] : i % shape[1]])
          .toArray();
    };
  }

  /**
   * Checks an array with corners or levels. Its reader gives the scaled values of one pixel after
   * another, with NaN for fill.
   */
  Supplier<double[]> perPixel(String path) {
    Variable variable = file.require(path);
    int rank = variable.shape().length;
    int[] lastThree = rank < 3 ? new int[3] : Arrays.copyOfRange(variable.shape(), rank - 3, rank);
    if (lastThree[0] == shape[0] && lastThree[1] == shape[1]) {
      return () -> scaled(variable);
    }
    boolean reversed = lastThree[1] != shape[0] || lastThree[2] != shape[1];
    if (reversed && (lastThree[1] != shape[1] || lastThree[2] != shape[0])) {
      throw misshapen(path);
    }
    int rows = shape[0];
    int cols = shape[1];
    return () -> {
      double[] stored = scaled(variable);
      double[] values = new double[stored.length];
      Arrays.setAll(
          values,
          i -> {
            int pixel = i / lastThree[0];
            return stored[
                i % lastThree[0] * rows * cols
                    + (reversed ? pixel % cols * rows + pixel / cols : pixel)];
          });
      return values;
    };
  }

  /** Returns the reader of four corners for each pixel, which gives none if the file lacks some. */
  Supplier<double[]> corners(String path) {
    if (!file.paths().contains(path)) {
      return () -> new double[0];
    }
    Supplier<double[]> reader = perPixel(path);
    int count = 4 * shape[0] * shape[1];
    return () -> {
      double[] corners = reader.get();
      return corners.length == count ? corners : new double[0];
    };
  }

  private static double[] scaled(Variable variable) {
    Encoding encoding = variable.encoding();
    double[] values = variable.read();
    Arrays.setAll(
        values,
        i ->
            Math.abs(values[i]) < 1e29
                ? values[i] * encoding.scale() + encoding.offset()
                : Double.NaN);
    return values;
  }
}
