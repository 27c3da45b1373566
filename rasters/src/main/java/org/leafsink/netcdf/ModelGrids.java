package org.leafsink.netcdf;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafsink.crs.Crs;
import org.leafsink.input.InputException;
import org.leafsink.raster.RasterFile;
import org.leafsink.text.Numbers;

/** The conventions of CMAQ (the I/O API) and of WRF, which describe their grids by attributes. */
final class ModelGrids {
  /** The radius of both models' Earth. */
  private static final String SPHERE = " +R=6370000";

  private ModelGrids() {}

  private static boolean isIoapi(Contents file) {
    return !Double.isNaN(file.number("GDTYP") + file.number("XORIG") + file.number("XCELL"));
  }

  private static boolean isWrf(Contents file) {
    return !Double.isNaN(
        file.number("MAP_PROJ") + file.number("TRUELAT1") + file.number("STAND_LON"));
  }

  /** Returns whether a dimension is a model's layers, of which the first lies on the ground. */
  static boolean startsAtGround(Contents file, String dimension) {
    // The I/O API gives its levels' edges in sigma, which is 1 at the ground, or in metres.
    double lowest = file.number("VGLVLS");
    return (isIoapi(file)
            && dimension.equals("LAY")
            && (Double.isNaN(lowest) || lowest == 0 || lowest == 1))
        || (isWrf(file) && dimension.equals("bottom_top"));
  }

  /** Places a variable of an I/O API file; empty for any other file. */
  static Optional<GridLayout> ioapi(Contents file, Variable data) {
    if (!isIoapi(file)) {
      return Optional.empty();
    }
    int rank = data.shape().length;
    if (data.shape()[rank - 1] != file.number("NCOLS")
        || data.shape()[rank - 2] != file.number("NROWS")) {
      throw new InputException(
          file.source()
              + ": "
              + data.path()
              + " does not have the NROWS and NCOLS that the file states, so its XORIG and YORIG"
              + " may be stale. Give the whole file, or cut it with m3wndw.");
    }
    return Optional.of(ioapiLayout(file, rank));
  }

  /** Places the last two of some dimensions by the I/O API's attributes. */
  static GridLayout ioapiLayout(Contents file, int rank) {
    Crs crs =
        projection(
            file,
            switch ((int) file.number("GDTYP")) {
              case 1 -> "longlat";
              case 2 ->
                  "lcc +lat_1="
                      + file.number("P_ALP")
                      + " +lat_2="
                      + file.number("P_BET")
                      + " +lat_0="
                      + file.number("YCENT")
                      + " +lon_0="
                      + file.number("P_GAM");
              case 6 ->
                  "stere +lat_0="
                      + 90 * file.number("P_ALP")
                      + " +lat_ts="
                      + file.number("P_BET")
                      + " +lon_0="
                      + file.number("P_GAM");
              default -> "";
            },
            "GDTYP");
    double[] centre = {0, 0};
    if (!crs.isGeographic()) {
      centre = new double[] {file.number("XCENT"), file.number("YCENT")};
      crs.fromLonLat(centre);
    }
    return new GridLayout(
        crs,
        new Axis(
            rank - 1,
            centre[0] + file.number("XORIG") + file.number("XCELL") / 2,
            file.number("XCELL")),
        new Axis(
            rank - 2,
            centre[1] + file.number("YORIG") + file.number("YCELL") / 2,
            file.number("YCELL")));
  }

  /** Returns the projection of a WRF file; empty for any other file. */
  static Optional<Crs> wrfCrs(Contents file) {
    double latitude = file.number("TRUELAT1");
    String meridian = " +lon_0=" + file.number("STAND_LON");
    return Optional.of(file)
        .filter(ModelGrids::isWrf)
        .map(
            unused ->
                projection(
                    file,
                    switch ((int) file.number("MAP_PROJ")) {
                      case 1 ->
                          "lcc +lat_1="
                              + latitude
                              + " +lat_2="
                              + file.number("TRUELAT2")
                              + " +lat_0="
                              + latitude
                              + meridian;
                      case 2 ->
                          "stere +lat_0="
                              + Math.copySign(90, latitude)
                              + " +lat_ts="
                              + latitude
                              + meridian;
                      case 3 -> "merc +lat_ts=" + latitude + meridian;
                      case 6 -> "longlat";
                      default -> "";
                    },
                    "MAP_PROJ"));
  }

  /** Places a whole WRF domain that has lost its coordinates, by its centre. */
  static Optional<GridLayout> wrfByCentre(Contents file, Variable data, Crs crs) {
    int rank = data.shape().length;
    int cols = data.shape()[rank - 1];
    int rows = data.shape()[rank - 2];
    double[] centre = {file.number("CEN_LON"), file.number("CEN_LAT")};
    crs.fromLonLat(centre);
    double dx = file.number("DX");
    double dy = file.number("DY");
    return Optional.of(
            new GridLayout(
                crs,
                new Axis(rank - 1, centre[0] - dx * (cols - 1) / 2, dx),
                new Axis(rank - 2, centre[1] - dy * (rows - 1) / 2, dy)))
        .filter(
            unused ->
                !crs.isGeographic()
                    && !Double.isNaN(centre[0] + dx + dy)
                    && cols + 1 == file.number("WEST-EAST_GRID_DIMENSION")
                    && rows + 1 == file.number("SOUTH-NORTH_GRID_DIMENSION"));
  }

  private static Crs projection(Contents file, String parameters, String attribute) {
    if (parameters.isEmpty()) {
      throw new InputException(
          file.source()
              + " has "
              + attribute
              + " = "
              + Numbers.exact(file.number(attribute))
              + ", a projection that leafsink does not know. Put the field on a longitude-latitude"
              + " grid first.");
    }
    try {
      return parameters.equals("longlat") ? Crs.LON_LAT : Crs.parse("+proj=" + parameters + SPHERE);
    } catch (IllegalArgumentException e) {
      throw RasterFile.badCrs(file.source(), e);
    }
  }

  /** Returns the times of a model's steps; empty if it has none. */
  static List<LocalDateTime> times(Contents file) {
    try {
      Optional<Variable> flags =
          file.find("TFLAG").filter(found -> found.shape().length == 3 && found.shape()[2] == 2);
      if (flags.isPresent()) {
        double[] pairs = flags.get().read(new int[3], new int[] {flags.get().shape()[0], 1, 2});
        return IntStream.range(0, pairs.length / 2)
            .mapToObj(i -> ioapiTime((int) pairs[2 * i], (int) pairs[2 * i + 1]))
            .toList();
      }
      return file.find("Times")
          .filter(text -> text.shape().length == 2)
          .map(ModelGrids::wrfTimes)
          .orElse(List.of());
    } catch (DateTimeException e) {
      return List.of();
    }
  }

  /** A date is written as YYYYDDD, and a time as HHMMSS. A file without time has the date 0. */
  private static LocalDateTime ioapiTime(int date, int time) {
    return LocalDate.ofYearDay(date / 1000, date % 1000)
        .atTime(time / 10_000, time / 100 % 100, time % 100);
  }

  private static List<LocalDateTime> wrfTimes(Variable text) {
    int[] letters = Arrays.stream(text.read()).mapToInt(letter -> (int) letter & 0x7f).toArray();
    int width = text.shape()[1];
    return IntStream.range(0, text.shape()[0])
        .mapToObj(i -> LocalDateTime.parse(new String(letters, i * width, width).replace('_', 'T')))
        .toList();
  }
}
