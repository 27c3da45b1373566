package org.leafsink.netcdf;

import static java.util.Objects.requireNonNull;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.IoFailure;
import org.leafsink.raster.SampleType;

/** HDF5 and netCDF-4, through jHDF. */
final class Hdf5File implements ArrayFile {
  private static final int MOST_DEPTH = 8;

  private final Path file;
  private final String source;
  private final HdfFile opened;
  private final HdfFile hdf;
  private final Map<String, Dataset> datasets = new TreeMap<>();
  private final Map<Long, String> byAddress = new HashMap<>();

  Hdf5File(Path file, String source) {
    this.file = file;
    this.source = source;
    try {
      opened = new HdfFile(file);
    } catch (RuntimeException e) {
      throw Faults.damaged(source, "its HDF5 header cannot be read");
    }
    try {
      hdf = BoundedStorage.view(opened);
      if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > hdf.size()) {
        throw new EOFException();
      }
      collect(hdf, 0);
      ZeroedCoordinates.check(
          file,
          paths().stream()
              .filter(path -> requireNonNull(datasets.get(path)).getDimensions().length == 1)
              .map(this::get));
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw Faults.unreadable(source, e);
    }
  }

  private void collect(Group group, int depth) {
    for (Node node : group.getChildren().values()) {
      if (node instanceof Group child && depth < MOST_DEPTH) {
        collect(child, depth + 1);
      } else if (node instanceof Dataset dataset) {
        String path = dataset.getPath().substring(1);
        byAddress.put(dataset.getAddress(), path);
        datasets.put(path, dataset);
      }
    }
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public List<String> paths() {
    return List.copyOf(datasets.keySet());
  }

  @Override
  public String attribute(String name) {
    return attributes("").get(name) instanceof String text ? text : "";
  }

  @Override
  public Map<String, Object> attributes(String group) {
    try {
      return simple(Hdf5Attributes.of(group.isEmpty() ? hdf : hdf.getByPath(group)));
    } catch (RuntimeException e) {
      throw Faults.unreadable(source, e);
    }
  }

  @Override
  public String text(String path) {
    Dataset dataset = requireNonNull(datasets.get(path));
    try {
      return dataset.getJavaType() == String.class && dataset.getSize() == 1
          ? dataset.getData() instanceof String[] texts
              ? texts[0]
              : String.valueOf(dataset.getData())
          : "";
    } catch (RuntimeException e) {
      throw Faults.unreadable(source, e);
    }
  }

  private static Map<String, Object> simple(Map<String, Attribute> all) {
    Map<String, Object> attributes = new HashMap<>();
    all.forEach(
        (name, attribute) -> {
          Object value = simple(attribute);
          if (value != null) {
            attributes.put(name, value);
          }
          if (name.startsWith("valid_") && attribute.getDataType() instanceof FloatingPoint) {
            attributes.put(Variable.FLOAT_RANGE, "");
          }
        });
    return attributes;
  }

  @Override
  public Variable get(String path) {
    Dataset dataset = requireNonNull(datasets.get(path));
    try {
      Map<String, Attribute> all = Hdf5Attributes.of(dataset);
      Map<String, Object> attributes = simple(all);
      // A container of attributes, such as a grid mapping, may be typed as text.
      boolean numeric =
          dataset.getDataType() instanceof FixedPoint
              || dataset.getDataType() instanceof FloatingPoint;
      int[] shape = numeric ? dataset.getDimensions() : new int[0];
      checkShape(path, shape, dataset.getMaxSize());
      int[] chunk =
          dataset instanceof ChunkedDataset chunked
              ? chunked.getChunkDimensions()
              : new int[shape.length];
      SampleType type = numeric ? Variable.meant(type(dataset), attributes) : SampleType.UINT8;
      double stored = numeric ? fill(dataset) : 0;
      Path location = file;
      String name = source;
      Object reader = new Object();
      return new Variable(
          path,
          shape,
          dimensions(path, all, shape.length),
          chunk,
          type,
          attributes,
          stored == 0 ? Double.NaN : stored,
          (start, count) -> read(reader, location, name, path, type, start, count));
    } catch (RuntimeException e) {
      throw Faults.unreadable(source, e);
    }
  }

  /** Older headers have no checksum, but keep each axis's greatest length: -1 for unlimited. */
  private void checkShape(String path, int[] shape, long[] greatest) {
    for (int i = 0; i < Math.min(shape.length, greatest.length); i++) {
      if (shape[i] < 0 || (greatest[i] >= 0 && shape[i] > greatest[i])) {
        throw Faults.damaged(source, "its variable " + path + " has an impossible shape");
      }
    }
  }

  private static @Nullable Object simple(Attribute attribute) {
    Class<?> type = attribute.isEmpty() ? Void.class : attribute.getJavaType();
    boolean numeric = type.isPrimitive() || type == BigInteger.class;
    if ((type != String.class && !numeric) || attribute.getDimensions().length > 1) {
      return null;
    }
    Object data = attribute.getData();
    Object items = data.getClass().isArray() ? data : new Object[] {data};
    if (Array.getLength(items) == 0 || type == String.class) {
      return Array.getLength(items) == 0 ? null : Array.get(items, 0);
    }
    double[] numbers = new double[Array.getLength(items)];
    for (int i = 0; i < numbers.length; i++) {
      Object item = Array.get(items, i);
      numbers[i] =
          item instanceof Float f
              ? Variable.widen(f)
              : item instanceof Number n ? n.doubleValue() : Double.NaN;
    }
    return numbers;
  }

  private List<String> dimensions(String path, Map<String, Attribute> attributes, int rank) {
    List<String> names = new ArrayList<>(Collections.nCopies(rank, ""));
    Attribute list = attributes.get("DIMENSION_LIST");
    if (list != null && list.getData() instanceof Object[] axes && axes.length == rank) {
      for (int i = 0; i < rank; i++) {
        if (axes[i] instanceof long[] addresses && addresses.length > 0) {
          names.set(i, byAddress.getOrDefault(addresses[0], ""));
        }
      }
    } else if (rank == 1 && attributes.containsKey("CLASS")) {
      names.set(0, path);
    }
    return names;
  }

  private static SampleType type(Dataset dataset) {
    return SampleType.of(
        dataset.getDataType().getSize(),
        dataset.getDataType() instanceof FloatingPoint,
        dataset.getDataType() instanceof FixedPoint fixed && fixed.isSigned());
  }

  private static double fill(Dataset dataset) {
    try {
      return dataset.getFillValue() instanceof Number number ? number.doubleValue() : 0;
    } catch (BufferUnderflowException e) {
      // The default fill is declared with no bytes.
      return 0;
    }
  }

  /** Holds nothing open, so that thousands of files need neither handles nor jHDF's caches. */
  private static double[] read(
      Object reader,
      Path file,
      String source,
      String path,
      SampleType type,
      int[] start,
      int[] count) {
    try {
      Dataset dataset = OpenedDatasets.get(reader, file, path);
      double[] values = new double[Arrays.stream(count).reduce(1, Math::multiplyExact)];
      // What was never written is no data, even where the file's fill is zero.
      Arrays.fill(values, Double.NaN);
      if (dataset instanceof ChunkedDataset chunked) {
        readChunks(file, chunked, type, 0, new int[start.length], start, count, values);
      } else if (!dataset.isEmpty()) {
        copy(
            dataset,
            type,
            InflatedChunk.of(((DatasetBase) dataset).getDataBuffer()),
            new int[start.length],
            dataset.getDimensions(),
            start,
            count,
            values);
      }
      return values;
    } catch (IoFailure e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw Stream.iterate((Throwable) e, Objects::nonNull, Throwable::getCause)
              .anyMatch(
                  cause -> String.valueOf(cause.getMessage()).contains("filter is not available"))
          ? new InputException(
              source
                  + ": "
                  + path
                  + " has a compression that leafsink does not read, such as szip or zstd. Rewrite"
                  + " the file with nccopy -d 1.")
          : Faults.damaged(source, "its variable " + path + " cannot be read");
    }
  }

  private static void readChunks(
      Path file,
      ChunkedDataset dataset,
      SampleType type,
      int axis,
      int[] corner,
      int[] start,
      int[] count,
      double[] into)
      throws IOException {
    int[] chunk = dataset.getChunkDimensions();
    if (axis < corner.length) {
      for (corner[axis] = start[axis] - start[axis] % chunk[axis];
          corner[axis] < start[axis] + count[axis];
          corner[axis] += chunk[axis]) {
        readChunks(file, dataset, type, axis + 1, corner, start, count, into);
      }
      return;
    }
    try {
      KeptChunks.lend(
          file,
          dataset,
          corner,
          into.length,
          data -> copy(dataset, type, data, corner, chunk, start, count, into));
    } catch (HdfException e) {
      if (!String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
        throw e;
      }
      double declared = fill(dataset);
      // A negative fill would not be recognised among numbers that are read as unsigned.
      double fill = declared < 0 && type != type(dataset) ? Double.NaN : declared;
      Variable.forEachRun(
          corner,
          chunk,
          start,
          count,
          (from, to, length) -> Arrays.fill(into, to, to + length, fill));
    }
  }

  private static void copy(
      Dataset dataset,
      SampleType type,
      InflatedChunk data,
      int[] corner,
      int[] shape,
      int[] start,
      int[] count,
      double[] into)
      throws IOException {
    ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
    Variable.forEachRun(
        corner,
        shape,
        start,
        count,
        (from, to, length) -> {
          ByteBuffer run = data.bytes(from * type.bytes(), length * type.bytes()).order(order);
          widen(type, run, into, to, length);
        });
  }

  private static void widen(SampleType type, ByteBuffer run, double[] into, int to, int length) {
    if (type == SampleType.FLOAT32) {
      float[] floats = new float[length];
      run.asFloatBuffer().get(floats);
      for (int i = 0; i < length; i++) {
        into[to + i] = floats[i];
      }
      return;
    }
    for (int i = 0; i < length; i++) {
      into[to + i] = type.get(run, i * type.bytes());
    }
  }

  @Override
  public void close() {
    opened.close();
  }
}
