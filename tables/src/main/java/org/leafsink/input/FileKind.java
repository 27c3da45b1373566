package org.leafsink.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What a file is, told by its first bytes rather than by its name. */
public enum FileKind {
  TIFF("II*\0", "MM\0*", "II+\0", "MM\0+"),
  HDF5("\211HDF\r\n\032\n"),
  HDF4("\016\003\023\001"),
  NETCDF_CLASSIC("CDF\001", "CDF\002", "CDF\005"),
  ERDAS("EHFA_HEADER_TAG"),
  ZIP("PK\003\004", "PK\005\006"),
  GZIP("\037\213"),
  SQLITE("SQLite format 3\0"),
  SHAPEFILE("\0\0'\n"),
  OLD_EXCEL("\320\317\021\340"),
  PICTURE("\211PNG", "\377\330\377", "GIF8"),
  WEB_PAGE("<!DOCTYPE html", "<!doctype html", "<!DOCTYPE HTML", "<html", "<HTML"),
  GRIB("GRIB"),
  OTHER;

  private final String signatures;

  FileKind(String... signatures) {
    this.signatures = String.join("|", signatures);
  }

  /** Identifies a file. One that is empty, or a web page saved in its place, is refused. */
  public static FileKind of(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Name the files in it, with * for many.");
    }
    String head;
    try (InputStream in = Files.newInputStream(file)) {
      head = new String(in.readNBytes(2056), ISO_8859_1);
      if (head.startsWith("\0\0\0\0")) {
        ZeroTail.of(file).refuseFrom(0);
      }
    } catch (IOException e) {
      throw Faults.unreadable(file, e);
    }
    if (head.isEmpty()) {
      throw Faults.damaged(file, "it is empty");
    }
    if (WEB_PAGE.starts(head.stripLeading(), 0)) {
      throw new InputException(
          file
              + " is a web page, not data; a download may have saved a login page. Download it"
              + " again.");
    }
    // HDF5 allows a block of the user's own before its signature.
    if (HDF5.starts(head, 512) || HDF5.starts(head, 1024) || HDF5.starts(head, 2048)) {
      return HDF5;
    }
    return Arrays.stream(values()).filter(kind -> kind.starts(head, 0)).findFirst().orElse(OTHER);
  }

  private boolean starts(String head, int at) {
    return this != OTHER
        && Arrays.stream(signatures.split("\\|")).anyMatch(s -> head.startsWith(s, at));
  }
}
