package org.leafsink.tiff;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.Faults;
import org.leafsink.raster.Band;
import org.leafsink.raster.CfItems;
import org.leafsink.raster.Encoding;
import org.leafsink.raster.NamedBands;
import org.leafsink.raster.Pixels;
import org.leafsink.raster.RasterFile;
import org.leafsink.text.Text;

/**
 * Opens GeoTIFFs. GeoTools' reader needs two seconds to start and 10 ms for each file, so this one
 * reads the tags and the usual compressions itself. What it declines goes to GeoTools' decoder.
 * Tests hold it to both GeoTools and GDAL. Overviews are not read.
 */
public final class GeoTiff {
  private static final int MASK = 4;

  private GeoTiff() {}

  /** Opens a file; empty if its compression or number type is one that only GDAL reads. */
  public static Optional<RasterFile> open(Path file, String source) {
    return open(file, source, true);
  }

  /**
   * Opens a file; empty if only GDAL reads it. Without {@code fastPath}, GeoTools decodes even what
   * we could.
   */
  static Optional<RasterFile> open(Path file, String source, boolean fastPath) {
    try (FileChannel channel = FileChannel.open(file)) {
      List<Directory> directories = Directory.readAll(channel);
      Directory main = directories.get(0);
      Optional<BandPixels> image =
          fastPath && TiffImage.supports(main)
              ? Optional.of(new TiffImage(file, source, main))
              : GeoToolsImage.open(file, source, main);
      return image.isEmpty()
          ? Optional.empty()
          : Optional.of(bands(file, source, directories, image.get()));
    } catch (IOException | NumberFormatException | IndexOutOfBoundsException e) {
      throw Faults.unreadable(source, e);
    }
  }

  private static RasterFile bands(
      Path file, String source, List<Directory> directories, BandPixels image) throws IOException {
    Directory main = directories.get(0);
    GdalMetadata metadata = new GdalMetadata(main.text(Tag.GDAL_METADATA), file);
    Grid grid = grid(file, source, main, metadata, image.extent());
    int count = main.integer(Tag.SAMPLES, 1);
    Pixels mask = maskIn(file, source, directories, image.extent());
    List<Band> bands = new ArrayList<>();
    List<String> descriptions = new ArrayList<>();
    boolean declared = !main.text(Tag.GDAL_NO_DATA).isEmpty();
    double noData = number(main.text(Tag.GDAL_NO_DATA), Double.NaN);
    for (int i = 0; i < count; i++) {
      int index = i;
      Encoding encoding =
          CfItems.applied(
              new Encoding(
                  image.type().kind(),
                  number(metadata.get(i, "nodatavalue"), noData),
                  number(metadata.getOrInherit(i, "scale", "scale_factor"), 1),
                  number(metadata.getOrInherit(i, "offset", "add_offset"), 0),
                  metadata.getOrInherit(i, "unittype", "units")),
              name -> metadata.getOrInherit(index, name, name));
      Band band =
          new Band(source, grid, encoding, null, image.band(i, declared ? encoding.noData() : 0));
      bands.add(mask == null ? band : band.masked(mask));
      descriptions.add(metadata.get(i, "description"));
    }
    long[] extra = main.longs(Tag.EXTRA_SAMPLES);
    int alpha =
        IntStream.range(0, extra.length)
            .filter(i -> extra[i] > 0)
            .map(i -> count - extra.length + i)
            .findFirst()
            .orElse(-1);
    return NamedBands.of(source, "GeoTIFF", bands, descriptions, alpha);
  }

  /**
   * Returns the program that wrote a TIFF: "" if it does not say, and empty if it is unreadable.
   */
  public static Optional<String> software(Path file) {
    return tag(file, Tag.SOFTWARE);
  }

  /** Returns a TIFF's description, or "". */
  public static String description(Path file) {
    return tag(file, Tag.DESCRIPTION).orElse("");
  }

  private static Optional<String> tag(Path file, int tag) {
    try (FileChannel channel = FileChannel.open(file)) {
      return Optional.of(Directory.readAll(channel).get(0).text(tag));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static @Nullable Pixels maskIn(
      Path file, String source, List<Directory> directories, Window extent) throws IOException {
    for (Directory directory : directories) {
      if (directory.integer(Tag.SUBFILE_TYPE, 0) == MASK) {
        return mask(file, source, directory, extent);
      }
    }
    Path beside = file.resolveSibling(file.getFileName() + ".msk");
    if (!Files.isRegularFile(beside)) {
      return null;
    }
    try (FileChannel channel = FileChannel.open(beside)) {
      return mask(beside, source + ".msk", Directory.readAll(channel).get(0), extent);
    }
  }

  private static Pixels mask(Path file, String source, Directory directory, Window extent)
      throws IOException {
    if (!TiffImage.supports(directory)) {
      throw new IOException("its mask has an unknown compression or number type");
    }
    TiffImage mask = new TiffImage(file, source, directory);
    if (!mask.extent().equals(extent)) {
      throw new IOException("its mask is not of the image's size");
    }
    return mask.band(0, 0);
  }

  private static Grid grid(
      Path file, String source, Directory directory, GdalMetadata metadata, Window extent) {
    GeoKeys keys = new GeoKeys(directory);
    double[] t = numbers(metadata.get(-1, "geotransform"));
    Affine affine = t.length == 6 ? new Affine(t[0], t[1], t[2], t[3], t[4], t[5]) : keys.affine();
    if (affine == null) {
      double[] w = numbers(beside(file, ".tfw"));
      affine =
          w.length == 6
              ? new Affine(w[4], w[0], w[2], w[5], w[1], w[3]).from(-0.5, -0.5, 1, 1)
              : null;
    }
    Crs crs;
    try {
      crs = metadata.get(-1, "srs").isEmpty() ? keys.crs(file) : Crs.parse(metadata.get(-1, "srs"));
      if (crs == null && !beside(file, ".prj").isEmpty()) {
        crs = Crs.parse(beside(file, ".prj"));
      }
    } catch (IOException | IllegalArgumentException e) {
      throw RasterFile.badCrs(source, e);
    }
    if (crs == null || affine == null || !(Math.abs(affine.determinant()) > 0)) {
      throw RasterFile.noCrs(source);
    }
    return new Grid(crs, affine, extent.width(), extent.height()).withModisSphere();
  }

  private static String beside(Path file, String suffix) {
    Path other = file.resolveSibling(Text.withoutSuffix(file.getFileName().toString()) + suffix);
    return Files.isRegularFile(other) ? Text.read(other, 1) : "";
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split("[\\s,]+"))
        .filter(word -> !word.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static double number(String text, double otherwise) {
    if (text.isEmpty()) {
      return otherwise;
    }
    return text.matches("(?i).*(nan|inf|ind).*")
        ? Double.NaN
        : Double.parseDouble(text.replace(',', '.'));
  }
}
