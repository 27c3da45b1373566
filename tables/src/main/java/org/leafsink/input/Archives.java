package org.leafsink.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Reads zip, gzip and tar.gz files, within limits on how far they may expand. */
public final class Archives {
  private static final long MOST_BYTES = 128L << 30;
  private static final long ALWAYS_ALLOWED_BYTES = 256L << 20;
  private static final int MOST_RATIO = 200;
  private static final int GZIP_TRAILER_BYTES = 8;
  private static final int ZIP_TRAILER_BYTES = 22;
  private static final int MOST_MEMBERS = 100_000;

  private Archives() {}

  /** Returns the names of a zip file's members, without folders and macOS metadata. */
  public static List<String> members(Path zip) {
    try (ZipFile archive = openZip(zip)) {
      return archive.stream().map(ZipEntry::getName).filter(Archives::isData).sorted().toList();
    } catch (IOException | IllegalArgumentException e) {
      throw Faults.unreadable(zip, e);
    }
  }

  /** Opens one member of a zip file. Reading it to its end verifies its checksum. */
  public static InputStream openMember(Path zip, String member) throws IOException {
    ZipFile archive = openZip(zip);
    ZipEntry entry = archive.getEntry(member);
    CheckedInputStream checked = new CheckedInputStream(archive.getInputStream(entry), new CRC32());
    return new Limited(checked, zip, entry.getSize()) {
      @Override
      public int read(byte[] into, int at, int length) throws IOException {
        int count = super.read(into, at, length);
        if (count < 0 && checked.getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("the checksum of " + member + " is wrong");
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        archive.close();
      }
    };
  }

  /** Opens a gzip file. */
  public static InputStream openGzip(Path file) throws IOException {
    // Zeros inflate to nonsense long before the checksum tells. They may also be harmless padding.
    if (ZeroTail.of(file).length() >= GZIP_TRAILER_BYTES) {
      try (InputStream whole = inflating(file)) {
        whole.transferTo(OutputStream.nullOutputStream());
      } catch (ZipException | EOFException e) {
        throw new IOException(ZeroTail.CAUSE, e);
      }
    }
    return inflating(file);
  }

  private static InputStream inflating(Path file) throws IOException {
    return new Limited(
        new GZIPInputStream(Files.newInputStream(file), 1 << 16), file, allowance(file));
  }

  /**
   * Unpacks an archive into a scratch folder, and returns its files in the order of their names.
   */
  public static List<Path> unpack(Path archive, Scratch scratch) {
    Path folder = scratch.newFolder();
    List<Path> files = new ArrayList<>();
    try {
      if (FileKind.of(archive) == FileKind.ZIP) {
        for (String member : members(archive)) {
          try (InputStream in = openMember(archive, member)) {
            files.add(copy(in, archive, folder, member));
          }
        }
      } else {
        unpackGzip(archive, folder, files);
      }
    } catch (IOException | InvalidPathException e) {
      throw Faults.unreadable(archive, e);
    }
    Collections.sort(files);
    return files;
  }

  private static void unpackGzip(Path archive, Path folder, List<Path> files) throws IOException {
    try (InputStream in = new BufferedInputStream(openGzip(archive))) {
      in.mark(512);
      byte[] head = in.readNBytes(512);
      in.reset();
      if (!TarArchiveInputStream.matches(head, head.length)) {
        String name = archive.getFileName().toString().replaceFirst("(?i)\\.gz$", "");
        files.add(copy(in, archive, folder, name));
        return;
      }
      TarArchiveInputStream tar = new TarArchiveInputStream(in);
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.getRealSize() > allowance(archive) || files.size() >= MOST_MEMBERS) {
          throw tooLarge(archive);
        }
        if (entry.isFile()
            && !entry.isSymbolicLink()
            && !entry.isSparse()
            && isData(entry.getName())) {
          files.add(copy(tar, archive, folder, entry.getName()));
        }
      }
      // The checksum stands after the last member.
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  private static Path copy(InputStream in, Path archive, Path folder, String name)
      throws IOException {
    Path target = folder.resolve(name.replace('\\', '/')).normalize();
    if (!target.startsWith(folder)) {
      throw new InputException(
          archive
              + " holds "
              + Faults.quote(name)
              + ", which leads out of the archive. Get a clean copy.");
    }
    byte[] buffer = new byte[1 << 18];
    try (OutputStream out = create(target)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        try {
          out.write(buffer, 0, count);
        } catch (IOException e) {
          throw new IoFailure("unpack " + archive + " into " + folder, e);
        }
      }
    }
    return target;
  }

  private static OutputStream create(Path target) throws IOException {
    try {
      Files.createDirectories(target.getParent());
      return Files.newOutputStream(target);
    } catch (IOException e) {
      TemporaryFolder.blameIfFull();
      throw e;
    }
  }

  private static ZipFile openZip(Path zip) throws IOException {
    if (ZeroTail.of(zip).length() >= ZIP_TRAILER_BYTES) {
      try {
        new ZipFile(zip.toFile(), ISO_8859_1).close();
      } catch (ZipException e) {
        throw new IOException(ZeroTail.CAUSE, e);
      }
    }
    // Names without the UTF-8 flag are in an unknown code page; Latin-1 reads any of them.
    ZipFile archive = new ZipFile(zip.toFile(), ISO_8859_1);
    if (archive.size() > MOST_MEMBERS
        || archive.stream().mapToDouble(ZipEntry::getSize).sum() > allowance(zip)) {
      archive.close();
      throw tooLarge(zip);
    }
    return archive;
  }

  private static boolean isData(String name) {
    return !name.endsWith("/") && !name.matches("(?s)(.*/)?(__MACOSX/.*|\\._[^/]*)");
  }

  private static long allowance(Path archive) throws IOException {
    return Math.min(MOST_BYTES, Math.max(ALWAYS_ALLOWED_BYTES, MOST_RATIO * Files.size(archive)));
  }

  private static InputException tooLarge(Path archive) {
    return new InputException(
        archive
            + " expands past the limit (200 times its size, 128 GiB, or 100,000 files). If it is"
            + " sound, unpack it and name the files inside.");
  }

  /** Refuses a stream that runs past a length. */
  private static class Limited extends FilterInputStream {
    private final Path archive;
    private long left;

    Limited(InputStream in, Path archive, long length) {
      super(in);
      this.archive = archive;
      left = length;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      int count = in.read(into, at, length);
      left -= Math.max(count, 0);
      if (left < 0) {
        throw tooLarge(archive);
      }
      return count;
    }
  }
}
