package org.leafsink.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.checksum.ChecksumUtils;
import java.io.ByteArrayOutputStream;

/** Builds a structure of an HDF5 file from little-endian fields. */
final class Hdf5Bytes {
  /** The address of nothing, and the length of an unlimited dimension. */
  static final long UNDEFINED = -1;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  Hdf5Bytes bytes(int... values) {
    for (int value : values) {
      out.write(value);
    }
    return this;
  }

  Hdf5Bytes shorts(int... values) {
    for (int value : values) {
      bytes(value, value >> 8);
    }
    return this;
  }

  Hdf5Bytes ints(int... values) {
    for (int value : values) {
      shorts(value, value >> 16);
    }
    return this;
  }

  Hdf5Bytes longs(long... values) {
    for (long value : values) {
      ints((int) value, (int) (value >> 32));
    }
    return this;
  }

  Hdf5Bytes text(String text) {
    return add(text.getBytes(UTF_8));
  }

  Hdf5Bytes add(byte[] more) {
    out.writeBytes(more);
    return this;
  }

  Hdf5Bytes add(Hdf5Bytes more) {
    return add(more.toArray());
  }

  Hdf5Bytes paddedTo(int length) {
    return add(new byte[length - size()]);
  }

  Hdf5Bytes withChecksum() {
    return ints(ChecksumUtils.checksum(toArray()));
  }

  int size() {
    return out.size();
  }

  byte[] toArray() {
    return out.toByteArray();
  }
}
