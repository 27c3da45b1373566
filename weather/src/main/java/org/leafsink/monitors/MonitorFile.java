package org.leafsink.monitors;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.Archives;
import org.leafsink.input.Faults;
import org.leafsink.input.FileKind;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;
import org.leafsink.text.Json;
import org.leafsink.text.Text;

/** Tells a file's format by its content, and hands its rows to their reader. */
final class MonitorFile {
  private static final List<String> REQUIRED = List.of(Terms.LAT, Terms.LON);

  /** The start of AirNow's HourlyData files, or of its API's reply in CSV. */
  private static final Pattern AIRNOW_WITHOUT_HEADER =
      Pattern.compile(
          "\\d\\d/\\d\\d/\\d+\\|\\d\\d:\\d\\d\\||(\"?-?[\\d.]+\"?,){2}\"?\\d{4}-\\d\\d-\\d\\dT");

  private MonitorFile() {}

  static void read(Path file, Network network) {
    FileKind kind = FileKind.of(file);
    try (Scratch scratch = new Scratch()) {
      if (kind == FileKind.ZIP) {
        List<String> members = Archives.members(file);
        List<String> replies =
            members.stream().filter(name -> name.matches("(?i).*\\.json")).toList();
        List<String> hours = members.stream().filter(name -> name.matches("(?i).*\\.dat")).toList();
        for (String member : Stream.concat(replies.stream(), hours.stream()).toList()) {
          String source = file + "/" + member;
          try (InputStream in = buffered(Archives.openMember(file, member))) {
            if (!readIfJson(in, source, network)) {
              // TableSource looks for no .dat in a zip. AirNow's hold one hour each, and are small.
              table(TableSource.of(source, new String(in.readAllBytes(), UTF_8)), network);
            }
          }
        }
        if (replies.size() + hours.size() > 0
            && members.stream().noneMatch(name -> name.matches("(?i).*\\.csv"))) {
          return;
        }
      } else if (kind == FileKind.GZIP || kind == FileKind.OTHER) {
        try (InputStream in =
            buffered(
                kind == FileKind.GZIP ? Archives.openGzip(file) : Files.newInputStream(file))) {
          if (readIfJson(in, file.toString(), network)) {
            return;
          }
        }
      }
      boolean workbook = kind == FileKind.ZIP && Archives.members(file).contains("xl/workbook.xml");
      for (TableSource source :
          workbook
              ? List.of(TableSource.single(file, REQUIRED, scratch))
              : TableSource.in(file, Pattern.compile("(?i)(?!readme).*"), scratch)) {
        table(source, network);
      }
    } catch (IOException e) {
      throw Faults.unreadable(file, e);
    }
  }

  private static InputStream buffered(InputStream in) throws IOException {
    return new BufferedInputStream(Text.withoutWideEncoding(in));
  }

  /** Returns false, and leaves the stream at its start, if it may hold a table instead. */
  private static boolean readIfJson(InputStream in, String source, Network network)
      throws IOException {
    in.mark(256);
    String head = new String(in.readNBytes(256), UTF_8).replace("\ufeff", "").strip();
    in.reset();
    if (AIRNOW_WITHOUT_HEADER.matcher(head).lookingAt()) {
      throw new InputException(
          source
              + " is AirNow's data without a header, so its positions or columns are not known."
              + " Give AirNow's HourlyAQObs files of the same hours, or ask its API for JSON.");
    }
    if (head.startsWith("{")) {
      reply(in, source, network);
      return true;
    }
    if (head.matches("(?s)\\[\\s*[{\\]].*")) {
      list(
          Json.parse(new String(in.readAllBytes(), UTF_8).replace("\ufeff", ""), source),
          source,
          network);
      return true;
    }
    return false;
  }

  private static void table(TableSource source, Network network) {
    try (TableReader table = new TableReader(source, REQUIRED)) {
      Fields row = new Fields.OfTable(table);
      if (EpaRows.fit(row)) {
        network.readRows(table, () -> EpaRows.read(row, network));
      } else if (OpenAqRows.fit(row)) {
        network.readRows(table, () -> OpenAqRows.read(row, network));
      } else if (AirNowRows.fit(row)) {
        network.readRows(table, () -> AirNowRows.read(row, network));
      } else {
        PlainRows.read(source, table, network);
      }
    }
  }

  /** Reads a reply of AirNow's API, whose names have capitals. */
  private static void list(Json items, String source, Network network) {
    long place = 0;
    for (Json item : items.items()) {
      Map<String, @Nullable Object> fields = new HashMap<>();
      item.members()
          .forEach((name, field) -> fields.put(name.toLowerCase(Locale.ROOT), field.value()));
      Fields row = new Fields.OfJson(new Json(fields), source, ++place);
      if (!AirNowRows.fit(row)) {
        throw row.problem(
            "it holds no concentration of AirNow's. Ask AirNow's API for concentrations by"
                + " monitoring site, or save the reply of EPA's API as it comes.");
      }
      network.readRow(() -> AirNowRows.read(row, network));
    }
  }

  private static void reply(InputStream in, String source, Network network) {
    AtomicLong items = new AtomicLong();
    Json rest =
        Json.stream(
            in,
            source,
            "Data",
            item -> {
              Fields row = new Fields.OfJson(item, source, items.incrementAndGet());
              if (!EpaRows.fit(row)) {
                throw row.problem(
                    "it holds no measurement. Ask EPA's API for sampleData, dailyData or"
                        + " annualData.");
              }
              network.readRow(() -> EpaRows.read(row, network));
            });
    Json header = rest.get("Header").get(0);
    if (header.get("status").text().equalsIgnoreCase("Failed")) {
      throw new InputException(
          source
              + " is a refusal from EPA's API: "
              + Faults.quote(header.get("error").text())
              + ". Correct the request, and save its reply again.");
    }
    if (!rest.get("Data").isPresent()) {
      throw new InputException(
          source
              + " is JSON without a list named Data. Save the reply of EPA's API as it comes, or"
              + " give a table. For OpenAQ, give the CSV files of its archive or its Explorer.");
    }
  }
}
