package org.leafsink.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.gdal.GdalFile;
import org.leafsink.input.Archives;
import org.leafsink.input.Faults;
import org.leafsink.input.FileKind;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.netcdf.CfFile;
import org.leafsink.netcdf.EosFile;
import org.leafsink.raster.Band;
import org.leafsink.raster.Dates;
import org.leafsink.raster.RasterFile;
import org.leafsink.text.Text;
import org.leafsink.tiff.GeoTiff;

/**
 * A file of raster data, as the user named it or as unpacked from their archive.
 *
 * @param source its name for messages
 */
public record DataFile(Path path, String source, FileKind kind) {
  private static final Set<FileKind> RASTERS =
      Set.of(FileKind.TIFF, FileKind.HDF4, FileKind.HDF5, FileKind.NETCDF_CLASSIC, FileKind.ERDAS);
  private static final Pattern COMPANION =
      Pattern.compile(
          "(?i).*\\.(ovr|msk|aux|rrd|rde|ige|xml|tfw|prj|qml|dbf|cpg|met|jpg|txt|json|csv|md|md5)");

  /** Returns the file itself, or the rasters in it if it is an archive. */
  public static List<DataFile> in(Path file, Scratch scratch) {
    FileKind kind = FileKind.of(file);
    if (RASTERS.contains(kind)) {
      return List.of(new DataFile(file, file.toString(), kind));
    }
    if (kind == FileKind.PICTURE) {
      throw new InputException(
          file
              + " is a picture, which holds no classes or values. Download the data itself, not a"
              + " rendered map.");
    }
    if (kind == FileKind.GRIB) {
      throw grib(file.toString());
    }
    List<DataFile> found = new ArrayList<>();
    if (kind == FileKind.ZIP || kind == FileKind.GZIP) {
      for (Path member : Archives.unpack(file, scratch)) {
        String source = file + "/" + member.getFileName();
        if (member.toString().matches("(?i).*\\.gri?b2?")) {
          throw grib(source);
        }
        if (member.toString().matches("(?i).*\\.(tiff?|img|hdf|he5|h5|nc4?)")) {
          FileKind inner = member.toFile().length() == 0 ? FileKind.OTHER : FileKind.of(member);
          if (!RASTERS.contains(inner)) {
            throw Faults.damaged(source, "it is no raster");
          }
          found.add(new DataFile(member, source, inner));
        }
      }
    }
    if (found.isEmpty()) {
      throw new InputException(
          file
              + " is not a raster that leafsink reads. Give a GeoTIFF, Erdas .img,"
              + " HDF or netCDF file, or an archive of them.");
    }
    return found;
  }

  private static InputException grib(String source) {
    return new InputException(
        source
            + " is GRIB, which leafsink does not read. Download it as netCDF, or convert it, as"
            + " with cdo -f nc4 copy in.grib out.nc.");
  }

  /** Returns whether a name is that of a file which only accompanies a raster. */
  public static boolean isCompanion(Path file) {
    return COMPANION.matcher(file.getFileName().toString()).matches();
  }

  /** Returns the files beside a raster that can change what it means. */
  public static List<Path> companions(Path file) {
    String name = file.getFileName().toString();
    String stem = Text.withoutSuffix(name);
    return Stream.of(name + ".aux.xml", name + ".msk", stem + ".tfw", stem + ".prj", stem + ".ige")
        .map(file::resolveSibling)
        .filter(Files::isRegularFile)
        .toList();
  }

  /** Returns the file's own name. */
  public String name() {
    return path.getFileName().toString();
  }

  /** Returns whether it belongs to the HDF5 and netCDF family. */
  public boolean holdsArrays() {
    return kind == FileKind.HDF5 || kind == FileKind.NETCDF_CLASSIC;
  }

  /** Opens it as gridded fields. Three bands of bytes may be dates: GDAL marks any such as RGB. */
  public RasterFile open() {
    if (holdsArrays()) {
      try (ArrayFile arrays = ArrayFile.open(path, source)) {
        return EosFile.of(arrays).orElseGet(() -> new CfFile(arrays));
      }
    }
    Optional<RasterFile> inJava =
        switch (kind) {
          case TIFF -> GeoTiff.open(path, source);
          case HDF4 -> EosFile.ofHdf4(path, source);
          default -> Optional.empty();
        };
    return inJava.orElseGet(() -> GdalFile.open(path, source));
  }

  /** Dates a lone band from the file's name, where the file itself gives no time. */
  public List<Band> dated(List<Band> bands) {
    return bands.size() == 1 ? List.of(bands.get(0).datedIfNot(Dates.in(name()))) : bands;
  }
}
