package org.leafsink.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.leafsink.Rasters;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.text.Json;
import org.leafsink.tiff.MapFormat;

/**
 * The services on loopback, with synthetic data for Rhode Island: all forest, LAI 4, 2 ppb and one
 * plot of pines. As at NASA, the archive checks the token and redirects to another server.
 */
public final class Agencies implements AutoCloseable {
  public static final String TOKEN = "eyJsynthetic.tok3n.s3cret";
  static final String LAI = "MCD15A2H.A2019153.h12v04.061.2020298032251.hdf";
  static final String TREES = "PLT_CN,SPCD,STATUSCD\n" + "1,129,1\n".repeat(2000);
  private static final Map<String, byte[]> RASTERS = new ConcurrentHashMap<>();

  final Map<String, byte[]> files = new ConcurrentHashMap<>();
  final Map<String, List<String>> granules = new ConcurrentHashMap<>();
  public final List<Seen> seen = Collections.synchronizedList(new ArrayList<>());
  private final Map<String, Deque<Answer>> faults = new ConcurrentHashMap<>();
  private final HttpServer server = start();
  private final HttpServer storage = start();
  private final Path dir;
  final OpenServices open;

  /** A request that one of the two servers received. */
  public record Seen(boolean atStorage, URI uri, com.sun.net.httpserver.Headers headers) {}

  interface Answer {
    void give(HttpExchange exchange) throws IOException;
  }

  public Agencies(Path dir) throws IOException {
    this.dir = dir;
    files.put(
        "RI_PLOT.zip",
        zip(
            "RI_PLOT.csv",
            "CN,STATECD,UNITCD,COUNTYCD,PLOT,INVYR,PLOT_STATUS_CD,LAT,LON\n"
                + "1,44,1,1,1,2018,1,41.6,-71.5\n"));
    files.put("RI_TREE.csv", TREES.getBytes(UTF_8));
    Map.of("CT", "2,9,1,1,1,2018,1,41.7,-71.9", "MA", "3,25,1,1,1,2018,1,41.8,-71.1")
        .forEach(
            (state, plot) -> {
              files.put(
                  state + "_PLOT.csv",
                  ("CN,STATECD,UNITCD,COUNTYCD,PLOT,INVYR,PLOT_STATUS_CD,LAT,LON\n" + plot + "\n")
                      .getBytes(UTF_8));
              files.put(
                  state + "_TREE.csv",
                  ("PLT_CN,SPCD,STATUSCD\n" + plot.charAt(0) + ",129,1\n").getBytes(UTF_8));
            });
    files.put(
        "FIADB_REFERENCE.zip",
        zip("REF_SPECIES.csv", "SPCD,GENUS,SPECIES,SFTWD_HRDWD\n129,Pinus,strobus,S\n"));
    files.put("hourly_42602_2019.zip", zip("hourly_42602_2019.csv", hourlyNo2()));
    files.put(
        "aqs_sites.zip",
        zip(
            "aqs_sites.csv",
            "State Code,County Code,Site Number,Location Setting\n44,003,0002,RURAL\n"));
    Grid around = new Grid(Crs.LON_LAT, Affine.northUp(-73, 43, 0.25, 0.25), 12, 12);
    for (String name :
        List.of(
            LAI,
            LAI.replace("2020298", "2019162"),
            LAI.replace("h12", "h13"),
            LAI.replace("A2019153", "A2019161"))) {
      publish("MCD15A2H 061", name, raster("lai", around, MapFormat.of("synthetic", "m2/m2"), 4));
    }
    for (int day = 1; day <= 3; day++) {
      publish(
          "OMNO2d 004",
          "OMI-Aura_L3-OMNO2d_2019m060" + day + "_v004-2025m0101t000000.he5",
          raster("no2", around, MapFormat.of("synthetic", "ppb"), 2));
    }
    open = new OpenServices(url(), dir, files.get(LAI));
  }

  /** Returns each service's address here, by the word in its option, as in --fia-url. */
  public Map<String, String> addresses() {
    return Map.of(
        "fia",
        url() + "/fia",
        "nlcd",
        url() + "/wcs",
        "cmr",
        url(),
        "login",
        url(),
        "epa",
        url() + "/epa",
        "planetary",
        url() + "/open/api",
        "omi",
        url() + "/open/omi",
        "open-meteo",
        url() + "/open/v1/archive");
  }

  /** Returns those addresses, with or without leave to send the token here. */
  public Order.Services services(boolean trusted) {
    Function<String, URI> at = name -> URI.create(addresses().get(name));
    return new Order.Services(
        at.apply("fia"),
        at.apply("nlcd"),
        at.apply("cmr"),
        at.apply("login"),
        at.apply("epa"),
        at.apply("planetary"),
        at.apply("omi"),
        at.apply("open-meteo"),
        trusted ? List.of(URI.create(url())) : List.of());
  }

  static String digest(String algorithm, byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  private HttpServer start() throws IOException {
    HttpServer started = HttpServer.create(new java.net.InetSocketAddress("127.0.0.1", 0), 0);
    started.createContext("/", this::handle);
    started.start();
    return started;
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  String storageUrl() {
    return "http://127.0.0.1:" + storage.getAddress().getPort();
  }

  void publish(String dataset, String name, byte[] content) {
    files.put(name, content);
    granules.computeIfAbsent(dataset, unused -> new ArrayList<>()).add(name);
  }

  /** The next requests whose path holds a text get these answers instead. */
  void fail(String inPath, Answer... answers) {
    faults.put(inPath, new ArrayDeque<>(List.of(answers)));
  }

  List<Seen> requests(String inPath) {
    return seen.stream().filter(request -> request.uri.getPath().contains(inPath)).toList();
  }

  static Answer answer(int status, String body, String... headers) {
    return exchange -> send(exchange, status, body.getBytes(UTF_8), headers);
  }

  /** Announces a whole file, and breaks off after some of it. */
  Answer cut(String name, int bytes) {
    byte[] content = files.get(name);
    return exchange -> {
      exchange.getResponseHeaders().add("ETag", etag(content));
      exchange.sendResponseHeaders(200, content.length);
      exchange.getResponseBody().write(content, 0, bytes);
      exchange.getResponseBody().flush();
      throw new IOException("cut on purpose");
    };
  }

  private static String etag(byte[] content) {
    return "\"" + Arrays.hashCode(content) + "\"";
  }

  private static void send(HttpExchange exchange, int status, byte[] body, String... headers)
      throws IOException {
    for (int i = 0; i < headers.length; i += 2) {
      exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
    }
    exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  private void handle(HttpExchange exchange) throws IOException {
    URI uri = exchange.getRequestURI();
    seen.add(
        new Seen(
            exchange.getLocalAddress().getPort() == storage.getAddress().getPort(),
            uri,
            exchange.getRequestHeaders()));
    String path = uri.getPath();
    String name = path.substring(path.lastIndexOf('/') + 1);
    String authorization = String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"));
    Optional<Deque<Answer>> fault =
        faults.entrySet().stream()
            .filter(f -> path.contains(f.getKey()) && !f.getValue().isEmpty())
            .map(Map.Entry::getValue)
            .findFirst();
    if (fault.isPresent()) {
      fault.get().remove().give(exchange);
    } else if (path.equals("/search/granules.umm_json")) {
      search(exchange);
    } else if (path.matches("/(open|modis-061)/.*")) {
      open.handle(exchange);
    } else if (path.equals("/wcs")) {
      coverage(exchange);
    } else if (path.equals("/api/users/find_or_create_token")) {
      boolean right =
          exchange.getRequestMethod().equals("POST")
              && authorization.equals(
                  "Basic " + Base64.getEncoder().encodeToString("ada:pass word".getBytes(UTF_8)));
      answer(
              right ? 200 : 401,
              right
                  ? "{\"access_token\":\"" + TOKEN + "\"}"
                  : "{\"error_description\":\"Invalid user credentials\"}")
          .give(exchange);
    } else if (path.startsWith("/protected/")) {
      boolean right = authorization.equals("Bearer " + TOKEN);
      answer(
              right ? 303 : 302,
              "",
              "Location",
              right
                  ? storageUrl() + "/signed/" + name + "?Signature=synthetic"
                  : url() + "/oauth/authorize?app_type=401")
          .give(exchange);
    } else {
      serve(exchange, files.get(name));
    }
  }

  static void serve(HttpExchange exchange, byte[] content) throws IOException {
    String range = exchange.getRequestHeaders().getFirst("Range");
    if (content == null) {
      answer(404, "<html>Not found</html>").give(exchange);
    } else if (range != null
        && etag(content).equals(exchange.getRequestHeaders().getFirst("If-Range"))) {
      int from = Integer.parseInt(range.replaceAll("\\D", ""));
      send(
          exchange,
          206,
          Arrays.copyOfRange(content, from, content.length),
          "ETag",
          etag(content),
          "Content-Range",
          "bytes " + from + "-" + (content.length - 1) + "/" + content.length);
    } else {
      send(exchange, 200, content, "ETag", etag(content));
    }
  }

  static Map<String, String> query(URI uri) {
    return Stream.of(uri.getQuery().split("&"))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }

  /**
   * Pages of two, or as asked for a long list. Even a last page carries a cursor, as the real ones
   * can.
   */
  private void search(HttpExchange exchange) throws IOException {
    Map<String, String> query = query(exchange.getRequestURI());
    List<String> names =
        granules.getOrDefault(query.get("short_name") + " " + query.get("version"), List.of());
    int from =
        Integer.parseInt(
            Objects.requireNonNullElse(
                    exchange.getRequestHeaders().getFirst("CMR-Search-After"), "0")
                .replaceAll("\\D", ""));
    int size = names.size() > 100 ? Integer.parseInt(query.get("page_size")) : 2;
    List<Map<String, Object>> items =
        names.stream().skip(from).limit(size).map(this::record).toList();
    answer(
            200,
            new Json(Json.object("hits", names.size(), "items", items)).compact(),
            "CMR-Hits",
            "" + names.size(),
            "CMR-Search-After",
            "[\"a\", " + (from + size) + "]")
        .give(exchange);
  }

  private Map<String, Object> record(String name) {
    Map<String, Object> file = Json.object("Name", "Not provided", "Size", 0.01, "SizeUnit", "MB");
    if (name.startsWith("MCD")) {
      file =
          Json.object(
              "Name",
              name,
              "SizeInBytes",
              files.get(name).length,
              "Checksum",
              Json.object("Algorithm", "SHA-256", "Value", digest("SHA-256", files.get(name))));
    }
    return Json.object(
        "umm",
        Json.object(
            "GranuleUR",
            name,
            "RelatedUrls",
            List.of(
                Json.object("URL", "s3://bucket/" + name, "Type", "GET DATA VIA DIRECT ACCESS"),
                Json.object("URL", url() + "/protected/" + name, "Type", "GET DATA")),
            "DataGranule",
            Json.object("ArchiveAndDistributionInformation", List.of(file))));
  }

  /** The real service's pixels are a hair off 30 m. */
  private void coverage(HttpExchange exchange) throws IOException {
    Map<String, String> query = query(exchange.getRequestURI());
    double[] box =
        Stream.of(query.get("bbox").split(",")).mapToDouble(Double::parseDouble).toArray();
    if (!query.get("time").startsWith("2019-")
        || !query.get("version").equals("1.0.0")
        || Arrays.stream(box).anyMatch(edge -> edge % 30 != 15)) {
      answer(
              200,
              "<?xml version=\"1.0\"?><ServiceExceptionReport><ServiceException>No such"
                  + " time</ServiceException></ServiceExceptionReport>")
          .give(exchange);
      return;
    }
    Grid grid =
        new Grid(
            Crs.ofCode(5070),
            Affine.northUp(box[0], box[3], 29.9999999848, 30.0000001061),
            (int) (box[2] - box[0]) / 30,
            (int) (box[3] - box[1]) / 30);
    exchange.sendResponseHeaders(200, 0);
    exchange
        .getResponseBody()
        .write(raster(query.get("bbox"), grid, MapFormat.ofClasses("synthetic"), 42));
    exchange.close();
  }

  private byte[] raster(String key, Grid grid, MapFormat format, double value) throws IOException {
    if (!RASTERS.containsKey(key)) {
      RASTERS.put(
          key,
          Files.readAllBytes(Rasters.write(dir.resolve("served.tif"), grid, format, i -> value)));
    }
    return RASTERS.get(key);
  }

  private static byte[] zip(String name, String content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(content.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Override
  public void close() {
    server.stop(0);
    storage.stop(0);
  }

  /** One monitor that reads 4 ppb through the first ten days of June. */
  private static String hourlyNo2() {
    StringBuilder text =
        new StringBuilder(
            "State Code,County Code,Site Num,Parameter Code,POC,Latitude,Longitude,Date Local,Time"
                + " Local,Sample Measurement,Units of Measure\n");
    for (int hour = 0; hour < 240; hour++) {
      text.append(
          String.format(
              Locale.ROOT,
              "44,003,0002,42602,1,41.6,-71.6,2019-06-%02d,%02d:00,4,Parts per billion\n",
              1 + hour / 24,
              hour % 24));
    }
    return text.toString();
  }
}
