package org.leafsink.crs;

import java.io.File;
import java.io.IOException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.leafsink.input.CacheFolder;
import org.leafsink.input.IoFailure;
import org.leafsink.input.Scratch;

/** GeoTools' database of EPSG codes, which it unpacks on first use. */
final class EpsgDatabase {
  private static final String FOLDER_PROPERTY = "EPSG-HSQL.directory";

  private EpsgDatabase() {}

  /**
   * Tells GeoTools to keep it in our cache or, if that cannot be written, in a scratch folder until
   * the program ends. Left to itself, GeoTools falls back on the working directory.
   */
  static synchronized void place() {
    if (System.getProperty(FOLDER_PROPERTY) == null) {
      File cached = CacheFolder.path().resolve("epsg").toAbsolutePath().toFile();
      cached.mkdirs();
      System.setProperty(
          FOLDER_PROPERTY,
          cached.isDirectory() && cached.canWrite()
              ? cached.toString()
              : new Scratch().newFolder().toString());
    }
  }

  /** Returns the CRS of a code, with x first. */
  static CoordinateReferenceSystem decode(int epsg) throws FactoryException {
    place();
    try {
      return CRS.decode("EPSG:" + epsg, true);
    } catch (FactoryException e) {
      // GeoTools reports a database that it could not unpack as a code that does not exist.
      if (CRS.getSupportedCodes("EPSG").stream().noneMatch(code -> code.endsWith("32610"))) {
        throw new IoFailure(
            "unpack the EPSG database into " + System.getProperty(FOLDER_PROPERTY),
            new IOException(
                "its disk may be full. Make room there, or set LEAFSINK_CACHE to another folder",
                e));
      }
      throw e;
    }
  }
}
