package org.leafsink.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leafsink.grid.Window;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.raster.FileBytes;
import org.leafsink.raster.Pixels;
import org.leafsink.raster.SampleType;

/** The pixels of one image of a TIFF, in strips or tiles. The file is open only during a read. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here wraps a whole array.
final class TiffImage implements BandPixels {
  private static final long MOST_BLOCK_BYTES = 256 << 20;
  private static final int MOST_SAMPLES = 65535;

  /**
   * Where bands are interleaved, each thread keeps the blocks of its last window. Callers read that
   * window band after band, which would otherwise decode every block once for each band.
   */
  private static final ThreadLocal<Recent> RECENT = new ThreadLocal<>();

  private record Recent(TiffImage image, Window window, Map<Integer, ByteBuffer> blocks) {}

  private final Path file;
  private final String source;
  private final Window extent;
  private final Window block;
  private final SampleType type;
  private final ByteOrder order;
  private final int bits;
  private final int interleaved;
  private final int compression;
  private final int predictor;
  private final int rowBytes;
  private final int blocksAcross;
  private final int blocksPerBand;
  private final long[] offsets;
  private final long[] lengths;

  static boolean supports(Directory directory) {
    int bits = directory.integer(Tag.BITS, 1);
    int format = directory.integer(Tag.SAMPLE_FORMAT, 1);
    return Decompression.supports(directory.integer(Tag.COMPRESSION, Decompression.NONE))
        && (format == 3
            ? bits == 32 || bits == 64
            : format < 3 && Integer.bitCount(bits) == 1 && bits <= 64);
  }

  TiffImage(Path file, String source, Directory directory) throws IOException {
    this.file = file;
    this.source = source;
    order = directory.order();
    extent = new Window(0, 0, directory.integer(Tag.WIDTH, 0), directory.integer(Tag.HEIGHT, 0));
    bits = directory.integer(Tag.BITS, 1);
    int format = directory.integer(Tag.SAMPLE_FORMAT, 1);
    type = SampleType.of(Math.max(1, bits / 8), format == 3, format == 2);
    int samples = directory.integer(Tag.SAMPLES, 1);
    interleaved = directory.integer(Tag.PLANAR, 1) == 1 ? samples : 1;
    compression = directory.integer(Tag.COMPRESSION, Decompression.NONE);
    predictor = directory.integer(Tag.PREDICTOR, 1);
    boolean tiled = directory.integer(Tag.TILE_WIDTH, 0) > 0;
    int height =
        tiled
            ? directory.integer(Tag.TILE_HEIGHT, 0)
            : Math.min(extent.height(), directory.integer(Tag.ROWS_PER_STRIP, Integer.MAX_VALUE));
    block = new Window(0, 0, directory.integer(Tag.TILE_WIDTH, extent.width()), height);
    offsets = directory.longs(tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    lengths = directory.longs(tiled ? Tag.TILE_LENGTHS : Tag.STRIP_LENGTHS);
    if (extent.isEmpty()
        || block.isEmpty()
        || samples < 1
        || samples > MOST_SAMPLES
        || Math.max(extent.width(), extent.height()) > 1 << 24) {
      throw new IOException("its size is absurd");
    }
    int described = directory.longs(Tag.BITS).length;
    if (described > 1 && described < samples) {
      throw new IOException("its tags disagree on the number of bands");
    }
    double rowLength = Math.ceil((double) block.width() * interleaved * bits / 8);
    if (rowLength * (compression == Decompression.NONE ? 1 : block.height()) > MOST_BLOCK_BYTES) {
      throw new InputException(
          source
              + " is compressed in blocks larger than the limit of 256 MiB. Rewrite it with"
              + " gdal_translate -co TILED=YES.");
    }
    rowBytes = (int) rowLength;
    blocksAcross = (extent.width() - 1) / block.width() + 1;
    long perBand = (long) blocksAcross * ((extent.height() - 1) / block.height() + 1);
    if (offsets.length < perBand * (samples / interleaved) || lengths.length != offsets.length) {
      throw new IOException("its list of blocks is incomplete");
    }
    blocksPerBand = (int) perBand;
    long size = Files.size(file);
    for (int i = 0; i < offsets.length; i++) {
      if (offsets[i] + lengths[i] > size) {
        throw new EOFException();
      }
    }
  }

  @Override
  public Window extent() {
    return extent;
  }

  @Override
  public SampleType type() {
    return type;
  }

  @Override
  public Pixels band(int band, float absent) {
    return new Pixels() {
      @Override
      public Window block() {
        return compression == Decompression.NONE
            ? new Window(0, 0, block.width(), Math.min(block.height(), 256))
            : block;
      }

      @Override
      public float[] read(Window window) {
        float[] values = new float[window.size()];
        if (type == SampleType.FLOAT32 && interleaved == 1 && isOneBlock(band, window)) {
          wholeBlock(band, window).asFloatBuffer().get(values);
          return values;
        }
        Arrays.fill(values, absent);
        int step = interleaved * type.bytes();
        forEachRow(
            band,
            window,
            (data, from, to, count) -> {
              if (step == 1 && type == SampleType.UINT8) {
                byte[] bytes = data.array();
                for (int i = 0; i < count; i++) {
                  values[to + i] = bytes[from + i] & 0xff;
                }
              } else if (step == 4 && type == SampleType.FLOAT32) {
                data.slice(from, 4 * count).order(order).asFloatBuffer().get(values, to, count);
              } else {
                for (int i = 0; i < count; i++) {
                  values[to + i] = (float) type.get(data, from + i * step);
                }
              }
            });
        return values;
      }

      @Override
      public byte @Nullable [] readBytes(Window window) {
        if (type != SampleType.UINT8
            || interleaved > 1
            || absent != (int) absent
            || absent < 0
            || absent > 255) {
          return null;
        }
        if (isOneBlock(band, window)) {
          return wholeBlock(band, window).array();
        }
        byte[] values = new byte[window.size()];
        if (absent != 0) {
          Arrays.fill(values, (byte) absent);
        }
        forEachRow(band, window, (data, from, to, count) -> data.get(from, values, to, count));
        return values;
      }
    };
  }

  /**
   * Returns whether a window is a whole compressed block, which need not be copied once decoded.
   */
  private boolean isOneBlock(int band, Window window) {
    return compression != Decompression.NONE
        && window.equals(window.intersect(extent))
        && window.blocks(block.width(), block.height()).equals(List.of(window))
        && lengths[index(band, window)] > 0;
  }

  private ByteBuffer wholeBlock(int band, Window window) {
    try (FileChannel channel = FileChannel.open(file)) {
      return decoded(channel, index(band, window), window, window);
    } catch (IOException e) {
      throw Faults.unreadable(source, e);
    }
  }

  private int index(int band, Window place) {
    return band / interleaved * blocksPerBand
        + place.row() / block.height() * blocksAcross
        + place.col() / block.width();
  }

  private interface RowCopy {
    void copy(ByteBuffer data, int fromByte, int toIndex, int count);
  }

  private void forEachRow(int band, Window window, RowCopy copy) {
    int pixelBytes = interleaved * type.bytes();
    try (FileChannel channel = FileChannel.open(file)) {
      for (Window place : window.blocks(block.width(), block.height())) {
        int index = index(band, place);
        if (lengths[index] == 0) {
          continue;
        }
        Window part = place.intersect(window);
        boolean raw = compression == Decompression.NONE;
        int firstRow = raw ? part.row() : place.row();
        ByteBuffer data =
            raw
                ? readRows(channel, index, part.row() - place.row(), part.height())
                : decoded(channel, index, place, window);
        for (int row = part.row(); row < part.bottom(); row++) {
          int pixel = (row - firstRow) * block.width() + part.col() - place.col();
          copy.copy(
              data,
              pixel * pixelBytes + band % interleaved * type.bytes(),
              window.index(part.col(), row),
              part.width());
        }
      }
    } catch (IOException e) {
      throw Faults.unreadable(source, e);
    }
  }

  private ByteBuffer readRows(FileChannel channel, int index, long first, long count)
      throws IOException {
    if ((first + count) * rowBytes > lengths[index]) {
      throw new IOException("a block of pixels is incomplete");
    }
    return widened(
        FileBytes.read(channel, offsets[index] + first * rowBytes, count * rowBytes).order(order));
  }

  private ByteBuffer decoded(FileChannel channel, int index, Window place, Window window)
      throws IOException {
    Recent recent = RECENT.get();
    if (recent == null || recent.image() != this || !recent.window().equals(window)) {
      recent = new Recent(this, window, new HashMap<>());
      RECENT.set(recent);
    }
    ByteBuffer data = recent.blocks().get(index);
    if (data == null) {
      byte[] packed = FileBytes.read(channel, offsets[index], lengths[index]).array();
      // A damaged tag can claim a huge block, so we make no more room than its bytes could fill.
      long most = Decompression.mostBytes(compression, packed.length);
      data =
          ByteBuffer.allocate((int) Math.min(most, (long) rowBytes * block.height())).order(order);
      Decompression.decode(
          compression, packed, data.array(), rowBytes * place.intersect(extent).height());
      Predictor.undo(predictor, data, rowBytes, type.bytes(), interleaved);
      data = widened(data);
      if (interleaved > 1) {
        recent.blocks().put(index, data);
      }
    }
    return data;
  }

  /** Gives samples of 1, 2 or 4 bits a byte each. */
  private ByteBuffer widened(ByteBuffer data) {
    if (bits >= 8) {
      return data;
    }
    int perRow = block.width() * interleaved;
    byte[] wide = new byte[data.capacity() / rowBytes * perRow];
    for (int i = 0; i < wide.length; i++) {
      int bit = i % perRow * bits;
      wide[i] =
          (byte)
              (data.get(i / perRow * rowBytes + bit / 8) >> (8 - bits - bit % 8)
                  & ((1 << bits) - 1));
    }
    return ByteBuffer.wrap(wide);
  }
}
