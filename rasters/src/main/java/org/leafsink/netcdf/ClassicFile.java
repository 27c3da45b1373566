package org.leafsink.netcdf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.leafsink.input.Faults;
import org.leafsink.input.ZeroTail;
import org.leafsink.raster.Encoding;
import org.leafsink.raster.FileBytes;
import org.leafsink.raster.SampleType;
import org.leafsink.text.Text;

/** netCDF-3 in its classic, 64-bit offset and 64-bit data forms, after Unidata's specification. */
final class ClassicFile extends FlatFile {
  private static final int CHAR = 2;
  private static final int MOST_HEADER_BYTES = 4 << 20;
  private static final List<SampleType> TYPES =
      List.of(
          SampleType.INT8,
          SampleType.UINT8,
          SampleType.INT16,
          SampleType.INT32,
          SampleType.FLOAT32,
          SampleType.FLOAT64,
          SampleType.UINT8,
          SampleType.UINT16,
          SampleType.UINT32,
          SampleType.INT64,
          SampleType.UINT64);

  private final Path file;

  private final int version;

  /** The length of one step along the unlimited dimension, across all variables that have it. */
  private long recordBytes;

  ClassicFile(Path file, String source) {
    super(source, new TreeMap<>());
    this.file = file;
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer header = FileBytes.read(channel, 0, Math.min(channel.size(), MOST_HEADER_BYTES));
      version = header.getInt() & 0xff;
      int records = count(header);
      List<String> names = new ArrayList<>();
      List<Integer> lengths = new ArrayList<>();
      for (int i = listLength(header); i > 0; i--) {
        names.add(name(header));
        lengths.add(count(header));
      }
      attributes.putAll(attributes(header));
      ZeroTail.of(channel).refuseFrom(header.position());
      readVariables(header, names, lengths, records, channel.size());
      ZeroedCoordinates.check(file, variables.values().stream());
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw Faults.damaged(source, "its netCDF header cannot be read");
    } catch (IOException e) {
      throw Faults.unreadable(source, e);
    }
  }

  private void readVariables(
      ByteBuffer header, List<String> names, List<Integer> lengths, int records, long fileSize)
      throws IOException {
    long lastRecordEnd = 0;
    List<Long> recordSizes = new ArrayList<>();
    for (int i = listLength(header); i > 0; i--) {
      String name = name(header);
      List<Integer> ids = new ArrayList<>();
      for (int rank = count(header); rank > 0; rank--) {
        ids.add(count(header));
      }
      Map<String, Object> ofVariable = attributes(header);
      SampleType declared = TYPES.get(header.getInt() - 1);
      SampleType type = Variable.meant(declared, ofVariable);
      header.position(header.position() + (version == 5 ? 8 : 4));
      long begin = version == 1 ? Integer.toUnsignedLong(header.getInt()) : header.getLong();
      boolean record = !ids.isEmpty() && lengths.get(ids.get(0)) == 0;
      int[] shape =
          ids.stream().mapToInt(id -> lengths.get(id) == 0 ? records : lengths.get(id)).toArray();
      long size =
          Arrays.stream(shape)
              .skip(record ? 1 : 0)
              .asLongStream()
              .reduce(type.bytes(), Math::multiplyExact);
      if (record) {
        recordSizes.add(size);
        lastRecordEnd = Math.max(lastRecordEnd, begin + size);
      } else if (begin + size > fileSize) {
        throw new EOFException();
      }
      variables.put(
          name,
          new Variable(
              name,
              shape,
              ids.stream().map(names::get).toList(),
              new int[shape.length],
              type,
              ofVariable,
              defaultFill(declared),
              (start, count) -> read(begin, record ? size : 0, type, shape, start, count)));
    }
    // Records are padded to four bytes, unless there is only one variable in them.
    recordBytes =
        recordSizes.size() == 1
            ? recordSizes.get(0)
            : recordSizes.stream().mapToLong(size -> (size + 3) & ~3L).sum();
    if (records > 0 && lastRecordEnd + (records - 1) * recordBytes > fileSize) {
      throw new EOFException();
    }
  }

  /** What netCDF leaves where nothing was written. In bytes, that value may well be data. */
  private static double defaultFill(SampleType type) {
    return switch (type) {
      case INT8, UINT8 -> Double.NaN;
      case INT16 -> -32767;
      case UINT16 -> 65535;
      case INT32 -> -2147483647;
      case UINT32 -> 4294967295.0;
      case INT64 -> -0x1p63;
      case UINT64 -> 0x1p64;
      case FLOAT32, FLOAT64 -> 9.9692099683868690e+36;
    };
  }

  private double[] read(
      long begin, long bytesPerRecord, SampleType type, int[] shape, int[] start, int[] count) {
    double[] values = new double[Arrays.stream(count).reduce(1, Math::multiplyExact)];
    try (FileChannel channel = FileChannel.open(file)) {
      Variable.forEachRun(
          new int[shape.length],
          shape,
          start,
          count,
          (from, to, length) -> {
            int step = bytesPerRecord > 0 && shape.length == 1 ? 1 : length;
            for (int done = 0; done < length; done += step) {
              long at = (from + done) * type.bytes();
              at =
                  bytesPerRecord > 0 ? at / bytesPerRecord * recordBytes + at % bytesPerRecord : at;
              ByteBuffer data = FileBytes.read(channel, begin + at, (long) step * type.bytes());
              for (int i = 0; i < step; i++) {
                values[to + done + i] = type.get(data, i * type.bytes());
              }
            }
          });
    } catch (IOException e) {
      throw Faults.unreadable(source, e);
    }
    return values;
  }

  private int count(ByteBuffer header) {
    int count = version == 5 ? Math.toIntExact(header.getLong()) : header.getInt();
    if (count < 0) {
      throw new IllegalArgumentException();
    }
    return count;
  }

  private int listLength(ByteBuffer header) {
    header.position(header.position() + 4);
    return count(header);
  }

  private String name(ByteBuffer header) {
    return text(padded(header, count(header)));
  }

  private static String text(ByteBuffer bytes) {
    return Text.trim(
        Text.decode(bytes.array(), bytes.arrayOffset(), bytes.arrayOffset() + bytes.limit()));
  }

  private static ByteBuffer padded(ByteBuffer header, int length) {
    ByteBuffer data = header.slice(header.position(), length);
    header.position(header.position() + ((length + 3) & ~3));
    return data;
  }

  private Map<String, Object> attributes(ByteBuffer header) {
    Map<String, Object> found = new HashMap<>();
    for (int i = listLength(header); i > 0; i--) {
      String name = name(header);
      int code = header.getInt();
      SampleType type = TYPES.get(code - 1);
      int count = count(header);
      ByteBuffer data = padded(header, Math.multiplyExact(count, type.bytes()));
      if (name.startsWith("valid_") && type.kind() == Encoding.Type.FLOAT) {
        found.put(Variable.FLOAT_RANGE, "");
      }
      found.put(
          name,
          code == CHAR
              ? text(data)
              : IntStream.range(0, count)
                  .mapToDouble(k -> type.get(data, k * type.bytes()))
                  .map(value -> type == SampleType.FLOAT32 ? Variable.widen((float) value) : value)
                  .toArray());
    }
    return found;
  }
}
