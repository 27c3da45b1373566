package org.leafsink.crs;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.operation.projection.MapProjection;
import org.geotools.referencing.operation.projection.TransverseMercator;
import org.geotools.referencing.wkt.Formattable;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.IoFailure;

/**
 * Any CRS that GeoTools knows. NAD83, WGS 84 and spheres keep their own latitude and longitude:
 * left to itself, GeoTools would shift the MODIS sphere as a datum and misplace it by 35 km.
 */
public final class GeoToolsCrs implements Projection {
  /** Farther from its meridian, the transverse Mercator series can fold back onto the map. */
  private static final double MERCATOR_REACH_DEGREES = 25;

  // GeoTools logs a warning for each point far from a projection's centre, which we discard anyway.
  static {
    for (java.util.logging.Handler handler : java.util.logging.Logger.getLogger("").getHandlers()) {
      java.util.logging.Filter earlier = handler.getFilter();
      handler.setFilter(
          entry ->
              !String.valueOf(entry.getLoggerName()).matches("(org.geotools|org.hsqldb|hsqldb).*")
                  && (earlier == null || earlier.isLoggable(entry)));
    }
  }

  private final MathTransform toLonLat;
  private final MathTransform fromLonLat;
  private final boolean northFirst;
  private final double mercatorLon;

  private GeoToolsCrs(CoordinateReferenceSystem crs, GeodeticDatum datum)
      throws FactoryException, TransformException {
    CoordinateReferenceSystem lonLat =
        unshifted(datum)
            ? new DefaultGeographicCRS("lon/lat", datum, DefaultEllipsoidalCS.GEODETIC_2D)
            : DefaultGeographicCRS.WGS84;
    toLonLat = CRS.findMathTransform(crs, lonLat, true);
    fromLonLat = toLonLat.inverse();
    northFirst = CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST;
    MapProjection projection = CRS.getMapProjection(crs);
    mercatorLon =
        projection instanceof TransverseMercator
            ? projection.getParameterValues().parameter("central_meridian").doubleValue()
            : Double.NaN;
  }

  private GeoToolsCrs(MathTransform mercator, double centralLon) throws TransformException {
    fromLonLat = mercator;
    toLonLat = mercator.inverse();
    northFirst = false;
    mercatorLon = centralLon;
  }

  /**
   * Returns a transverse Mercator projection about a false origin of zero, in metres. Building it
   * directly spares the search through all of GeoTools' factories and projections.
   */
  static Projection transverseMercator(
      Ellipsoid ellipsoid, double centralLon, double originLat, double scale) {
    MercatorProvider provider = new MercatorProvider();
    ParameterValueGroup values = provider.getParameters().createValue();
    values.parameter("semi_major").setValue(ellipsoid.semiMajorM());
    values.parameter("semi_minor").setValue(ellipsoid.semiMajorM() * (1 - ellipsoid.flattening()));
    values.parameter("central_meridian").setValue(centralLon);
    values.parameter("latitude_of_origin").setValue(originLat);
    values.parameter("scale_factor").setValue(scale);
    try {
      return new GeoToolsCrs(provider.build(values), centralLon);
    } catch (TransformException e) {
      throw new IllegalArgumentException("it cannot be converted to longitude and latitude", e);
    }
  }

  private static final class MercatorProvider extends TransverseMercator.Provider {
    private static final long serialVersionUID = 1;

    MathTransform build(ParameterValueGroup values) {
      return createMathTransform(values);
    }
  }

  private static boolean unshifted(GeodeticDatum datum) {
    double a = datum.getEllipsoid().getSemiMajorAxis();
    return new Ellipsoid(a, 1 - datum.getEllipsoid().getSemiMinorAxis() / a).needsNoDatumShift()
        && datum.getPrimeMeridian().getGreenwichLongitude() == 0;
  }

  static Crs fromCode(int epsg) {
    try {
      return wrap(EpsgDatabase.decode(epsg), epsg, null);
    } catch (FactoryException e) {
      throw new IllegalArgumentException("there is no EPSG code " + epsg, e);
    }
  }

  static Crs fromWkt(String wkt, int epsg) {
    try {
      return wrap(parse(wkt), epsg, wkt);
    } catch (FactoryException e) {
      throw new IllegalArgumentException(
          "it is no EPSG code, PROJ string or version 1 WKT that is supported", e);
    }
  }

  private static CoordinateReferenceSystem parse(String wkt) throws FactoryException {
    EpsgDatabase.place();
    return CRS.parseWKT(withEsrisPole(wkt));
  }

  /**
   * GDAL gives a polar grid's latitude of true scale as that of its origin, and lets both axes run
   * along meridians. GeoTools understands neither, but reads the same grid in Esri's words.
   */
  private static String withEsrisPole(String wkt) {
    Matcher origin = Pattern.compile("\"latitude_of_origin\",\\s*(-?\\d+\\.?\\d*)").matcher(wkt);
    if (!wkt.contains("\"Polar_Stereographic\"") || !origin.find()) {
      return wkt;
    }
    double lat = Double.parseDouble(origin.group(1));
    String plain =
        wkt.replaceAll(",\\s*AXIS\\[\"Easting\",\\s*(NORTH|SOUTH)],\\s*AXIS\\[[^]]*]", "");
    return Math.abs(lat) == 90
        ? plain
        : plain
            .replace(
                "Polar_Stereographic",
                lat > 0 ? "Stereographic_North_Pole" : "Stereographic_South_Pole")
            .replace("latitude_of_origin", "standard_parallel_1");
  }

  /** Returns a CRS as GeoTools' own type, with x first. */
  public static CoordinateReferenceSystem exported(Crs crs) throws FactoryException {
    return crs.epsg() > 0 ? EpsgDatabase.decode(crs.epsg()) : parse(crs.wkt());
  }

  /** Reads the CRS of a GeoTIFF whose keys define it parameter by parameter. */
  public static Crs ofGeoTiff(Path file) throws IOException {
    EpsgDatabase.place();
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      reader.setInput(in);
      TIFFImageMetadata tags = (TIFFImageMetadata) reader.getImageMetadata(0);
      Meridians.wrapIn(tags);
      Hints xFirst = new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true);
      return wrap(
          new GeoTiffMetadata2CRSAdapter(xFirst)
              .createCoordinateSystem(new GeoTiffIIOMetadataDecoder(tags)),
          0,
          null);
    } catch (IOException | IllegalArgumentException | IoFailure e) {
      throw e;
    } catch (Exception e) {
      // The adapter declares no narrower type.
      throw new IllegalArgumentException("its GeoTIFF keys define none that is supported", e);
    } finally {
      reader.dispose();
    }
  }

  private static Crs wrap(CoordinateReferenceSystem full, int epsg, @Nullable String wkt) {
    SingleCRS crs = CRS.getHorizontalCRS(full);
    if (crs == null || !(crs.getDatum() instanceof GeodeticDatum datum)) {
      throw new IllegalArgumentException("it is not tied to the Earth");
    }
    double metresPerUnit = Double.NaN;
    if (crs instanceof ProjectedCRS) {
      metresPerUnit =
          crs.getCoordinateSystem()
              .getAxis(0)
              .getUnit()
              .asType(javax.measure.quantity.Length.class)
              .getConverterTo(si.uom.SI.METRE)
              .convert(1.0);
    }
    try {
      String definition = wkt != null ? wkt : ((Formattable) crs).toWKT(0, false);
      return new Crs(
          crs.getName().getCode(),
          epsg,
          definition,
          metresPerUnit,
          false,
          new GeoToolsCrs(crs, datum));
    } catch (FactoryException | TransformException e) {
      throw new IllegalArgumentException("it cannot be converted to longitude and latitude", e);
    }
  }

  @Override
  public void toLonLat(double[] xy) {
    swapIfNorthFirst(xy);
    apply(toLonLat, xy);
  }

  @Override
  public void fromLonLat(double[] xy) {
    for (int i = 0; i < xy.length; i += 2) {
      if (Math.abs(Crs.wrap(xy[i] - mercatorLon)) > MERCATOR_REACH_DEGREES) {
        xy[i] = Double.NaN;
      }
    }
    apply(fromLonLat, xy);
    swapIfNorthFirst(xy);
  }

  private void swapIfNorthFirst(double[] xy) {
    for (int i = 0; northFirst && i < xy.length; i += 2) {
      double first = xy[i];
      xy[i] = xy[i + 1];
      xy[i + 1] = first;
    }
  }

  private static void apply(MathTransform transform, double[] xy) {
    for (int i = 0; i < xy.length; i += 2) {
      if (!tryPoint(transform, xy, i)) {
        xy[i] = Double.NaN;
        xy[i + 1] = Double.NaN;
      }
    }
  }

  private static boolean tryPoint(MathTransform transform, double[] xy, int at) {
    if (!Double.isFinite(xy[at] + xy[at + 1])) {
      return false;
    }
    try {
      transform.transform(xy, at, xy, at, 1);
      return Double.isFinite(xy[at] + xy[at + 1]);
    } catch (TransformException e) {
      return false;
    }
  }
}
