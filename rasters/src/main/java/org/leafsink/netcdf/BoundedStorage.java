package org.leafsink.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * Refuses reads that are longer than an HDF5 file. jHDF allocates whatever length a header gives
 * before it verifies the header's checksum, so one wrong bit could take gigabytes. Once the file is
 * closed, each read opens it for itself.
 */
record BoundedStorage(Path path, HdfBackingStorage file, long size) implements HdfBackingStorage {
  /** jHDF reads ahead by a guess in places, which may pass the end of a tiny file. */
  private static final int SLACK_BYTES = 1 << 16;

  /** Returns a guarded view of an open file. Close the file, not the view. */
  static HdfFile view(HdfFile open) {
    try {
      // No public constructor takes a storage.
      Constructor<HdfFile> constructor =
          HdfFile.class.getDeclaredConstructor(HdfBackingStorage.class);
      constructor.setAccessible(true);
      return constructor.newInstance(
          new BoundedStorage(open.getFileAsPath(), open.getHdfBackingStorage(), open.size()));
    } catch (InvocationTargetException e) {
      throw new HdfException("its HDF5 header cannot be read", e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this version of jHDF cannot be given a storage", e);
    }
  }

  private ByteBuffer read(long length, Function<HdfBackingStorage, ByteBuffer> reader) {
    check(length);
    if (file.getFileChannel().isOpen()) {
      return reader.apply(file);
    }
    try (FileChannel again = FileChannel.open(path)) {
      return reader.apply(new HdfFileChannel(again, file.getSuperblock()));
    } catch (IOException e) {
      throw new HdfException("it cannot be opened again", e);
    }
  }

  private void check(long length) {
    if (length > size + SLACK_BYTES) {
      throw new HdfException("a part of it claims to be longer than the whole");
    }
  }

  @Override
  public ByteBuffer readBufferFromAddress(long address, int length) {
    return read(length, from -> from.readBufferFromAddress(address, length));
  }

  @Override
  public ByteBuffer map(long address, long length) {
    return read(length, from -> from.map(address, length));
  }

  @Override
  public ByteBuffer mapNoOffset(long address, long length) {
    return read(length, from -> from.mapNoOffset(address, length));
  }

  @Override
  public long getUserBlockSize() {
    return file.getUserBlockSize();
  }

  @Override
  public Superblock getSuperblock() {
    return file.getSuperblock();
  }

  @Override
  public FileChannel getFileChannel() {
    return file.getFileChannel();
  }

  @Override
  public int getSizeOfOffsets() {
    return file.getSizeOfOffsets();
  }

  @Override
  public int getSizeOfLengths() {
    return file.getSizeOfLengths();
  }

  @Override
  public boolean inMemory() {
    return file.inMemory();
  }

  @Override
  public void close() {
    file.close();
  }
}
