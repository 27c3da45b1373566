package org.leafsink.netcdf;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.leafsink.input.Faults;
import org.leafsink.raster.SampleType;
import org.leafsink.text.Text;

/**
 * The data sets of an HDF4 file, such as a MODIS granule. The one Java library for the format that
 * is on Maven Central is a release of 2015, so this reads what granules use, and leaves the rest to
 * GDAL.
 */
final class Hdf4File extends FlatFile {
  private static final int NUMBER_TYPE = 106;
  private static final int SHAPE = 701;
  private static final int DATA = 702;
  static final int TABLE = 1962;
  private static final int TABLE_ROWS = 1963;
  static final int GROUP = 1965;
  private static final int LITTLE_ENDIAN = 4;
  private static final Set<Integer> TEXT = Set.of(3, 4);
  private static final Map<Integer, SampleType> TYPES =
      Map.of(
          3,
          SampleType.UINT8,
          4,
          SampleType.INT8,
          5,
          SampleType.FLOAT32,
          6,
          SampleType.FLOAT64,
          20,
          SampleType.INT8,
          21,
          SampleType.UINT8,
          22,
          SampleType.INT16,
          23,
          SampleType.UINT16,
          24,
          SampleType.INT32,
          25,
          SampleType.UINT32);

  private final Hdf4Elements elements;

  /** A group of elements; its kind tells a data set from a dimension and from the file itself. */
  private record Group(String name, String kind, int[] tags, int[] references) {
    int[] members(int tag) {
      return IntStream.range(0, tags.length)
          .filter(i -> tags[i] == tag)
          .map(i -> references[i])
          .toArray();
    }
  }

  /** The header of a table, with the number type of its first field. */
  private record Table(String name, String kind, int rows, int rowBytes, int type) {}

  /** Reads the file's structure; empty if it is sound, but stored in a way that needs GDAL. */
  static Optional<ArrayFile> open(Path file, String source) {
    try (FileChannel channel = FileChannel.open(file)) {
      return Optional.of(new Hdf4File(new Hdf4Elements(file, channel), channel, source));
    } catch (Hdf4Elements.Unsupported e) {
      return Optional.empty();
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw Faults.damaged(source, "its HDF4 structure cannot be read");
    } catch (IOException e) {
      throw Faults.unreadable(source, e);
    }
  }

  private Hdf4File(Hdf4Elements elements, FileChannel channel, String source) throws IOException {
    super(source, new LinkedHashMap<>());
    this.elements = elements;
    Map<Integer, Group> groups = new LinkedHashMap<>();
    for (int reference : elements.references(GROUP)) {
      ByteBuffer bytes = elements.read(channel, GROUP, reference);
      int count = bytes.getChar();
      int[] tags = shorts(bytes, count);
      int[] references = shorts(bytes, count);
      groups.put(
          reference,
          new Group(text(bytes, bytes.getChar()), text(bytes, bytes.getChar()), tags, references));
    }
    for (Group group : groups.values()) {
      if (group.kind.equals("CDF0.0")) {
        attributes.putAll(attributes(channel, group));
      } else if (group.kind.equals("Var0.0")
          && group.members(DATA).length > 0
          && elements.has(DATA, group.members(DATA)[0])) {
        variables.putIfAbsent(
            group.name,
            variable(
                channel,
                group,
                Arrays.stream(group.members(GROUP))
                    .mapToObj(groups::get)
                    .filter(Objects::nonNull)
                    .map(Group::name)
                    .toList()));
      }
    }
  }

  private static int[] shorts(ByteBuffer bytes, int count) {
    return IntStream.range(0, count).map(unused -> bytes.getChar()).toArray();
  }

  private static String text(ByteBuffer bytes, int length) {
    byte[] letters = new byte[length];
    bytes.get(letters);
    return Text.trim(Text.decode(letters, 0, length));
  }

  private static SampleType type(int code) throws IOException {
    SampleType type = TYPES.get(code);
    if (type == null) {
      throw new Hdf4Elements.Unsupported();
    }
    return type;
  }

  private Table table(FileChannel channel, int reference) throws IOException {
    ByteBuffer bytes = elements.read(channel, TABLE, reference).position(2);
    int rows = bytes.getInt();
    int rowBytes = bytes.getChar();
    int fields = bytes.getChar();
    // Each field has a type, a size, an offset and an order, and then a name.
    int[] described = shorts(bytes, 4 * fields);
    IntStream.range(0, fields).forEach(unused -> text(bytes, bytes.getChar()));
    return new Table(
        text(bytes, bytes.getChar()),
        text(bytes, bytes.getChar()),
        rows,
        rowBytes,
        fields == 0 ? 0 : described[0]);
  }

  private Map<String, Object> attributes(FileChannel channel, Group owner) throws IOException {
    Map<String, Object> found = new HashMap<>();
    for (int reference : owner.members(TABLE)) {
      Table table = table(channel, reference);
      if (table.kind.equals("Attr0.0") && elements.has(TABLE_ROWS, reference)) {
        ByteBuffer bytes = elements.read(channel, TABLE_ROWS, reference);
        bytes.limit(Math.multiplyExact(table.rows, table.rowBytes));
        SampleType type = type(table.type);
        found.put(
            table.name,
            TEXT.contains(table.type)
                ? text(bytes, bytes.limit())
                : IntStream.range(0, bytes.limit() / type.bytes())
                    .mapToDouble(i -> type.get(bytes, i * type.bytes()))
                    .map(
                        value -> type == SampleType.FLOAT32 ? Variable.widen((float) value) : value)
                    .toArray());
      }
    }
    return found;
  }

  private Variable variable(FileChannel channel, Group group, List<String> dimensions)
      throws IOException {
    ByteBuffer described = elements.read(channel, SHAPE, group.members(SHAPE)[0]);
    int[] shape =
        IntStream.range(0, described.getChar()).map(unused -> described.getInt()).toArray();
    ByteBuffer number = elements.read(channel, NUMBER_TYPE, group.members(NUMBER_TYPE)[0]);
    SampleType type = type(number.get(1));
    int data = group.members(DATA)[0];
    int[] chunk = shape.clone();
    Map<List<Integer>, int[]> chunks = new HashMap<>();
    byte[] fill = {};
    Optional<ByteBuffer> chunking = elements.chunking(channel, DATA, data);
    if (chunking.isPresent()) {
      // The header names the table of chunks, then gives three numbers for each dimension, and then
      // the fill.
      ByteBuffer header = chunking.get();
      Arrays.setAll(chunk, d -> header.getInt(43 + 12 * d));
      fill = new byte[type.bytes()];
      header.get(39 + 12 * shape.length, fill);
      listChunks(channel, header.getChar(25), shape.length, chunks);
    } else {
      chunks.put(Collections.nCopies(shape.length, 0), new int[] {DATA, data});
    }
    if (Arrays.stream(chunk).anyMatch(length -> length < 1)) {
      throw new Hdf4Elements.Unsupported();
    }
    Map<String, Object> ofVariable = attributes(channel, group);
    // HDF4 subtracts its offset before it scales, and netCDF adds it after.
    if (ofVariable.get("add_offset") instanceof double[] offset
        && ofVariable.get("scale_factor") instanceof double[] scale) {
      ofVariable.put("add_offset", new double[] {0 - offset[0] * scale[0]});
    }
    ByteOrder order =
        number.get(3) == LITTLE_ENDIAN ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    return new Variable(
        group.name,
        shape,
        dimensions.size() == shape.length ? dimensions : Collections.nCopies(shape.length, ""),
        chunk,
        type,
        ofVariable,
        Double.NaN,
        new Hdf4Array(elements, source, type, order, chunk, chunks, fill));
  }

  private void listChunks(FileChannel channel, int table, int rank, Map<List<Integer>, int[]> into)
      throws IOException {
    int count = table(channel, table).rows;
    ByteBuffer rows =
        count == 0 ? ByteBuffer.allocate(0) : elements.read(channel, TABLE_ROWS, table);
    for (int i = 0; i < count; i++) {
      List<Integer> indices = IntStream.range(0, rank).mapToObj(unused -> rows.getInt()).toList();
      int[] element = shorts(rows, 2);
      into.put(indices, element);
      // All chunks have one compression, so the first shows whether we know it.
      if (i == 0 && elements.chunking(channel, element[0], element[1]).isPresent()) {
        throw new IOException("a chunk claims to hold chunks");
      }
    }
  }
}
