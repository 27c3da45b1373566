package org.leafsink.fetch;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.RemoteFile;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Warning;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;

/** A state's plots and trees, and the list of species, from the Forest Service's DataMart. */
record FiaTables(Order order) implements Product {
  private static final long MOST_BYTES = 8L << 30;

  /** A table, the names under which DataMart may have it, and a column that it must hold. */
  record Table(String name, List<String> files, String column) {
    String pattern() {
      return "fia/{" + String.join(",", files) + "}";
    }
  }

  /** A zip comes first, as it is smaller and holds a checksum. */
  private Table ofState(String kind, String column) {
    String name = order.code() + "_" + kind;
    return new Table(name, List.of(name + ".zip", name + ".csv"), column);
  }

  Table plots() {
    return ofState("PLOT", "INVYR");
  }

  Table trees() {
    return ofState("TREE", "PLT_CN");
  }

  Table species() {
    return new Table("REF_SPECIES", List.of("REF_SPECIES.csv", "FIADB_REFERENCE.zip"), "SPCD");
  }

  private Stream<Table> tables() {
    return Stream.of(plots(), trees(), species());
  }

  @Override
  public Order.Input input() {
    return Order.Input.FIA;
  }

  @Override
  public List<String> plan() {
    return Stream.concat(
            Stream.of("Forest Inventory and Analysis tables, from " + order.services().fia()),
            tables().map(table -> table.name + ": " + String.join(", or else ", table.files)))
        .toList();
  }

  @Override
  public String pattern() {
    return trees().pattern();
  }

  @Override
  public String credit() {
    return "Plots: USDA Forest Service, Forest Inventory and Analysis database, from FIA DataMart.";
  }

  @Override
  public boolean needsLogin() {
    return false;
  }

  @Override
  public List<List<RemoteFile>> list(Http http, Retries retries, Consumer<Warning> warnings) {
    return tables()
        .map(table -> table.files.stream().map(name -> remote(table, name)).toList())
        .toList();
  }

  private RemoteFile remote(Table table, String name) {
    return new RemoteFile(
        URI.create(order.services().fia() + "/" + name),
        order.dir().resolve("fia").resolve(name),
        MOST_BYTES,
        file -> check(file, table));
  }

  /** Reading to the end checks a zip's checksum, and finds a row that is cut short. */
  private static void check(Path file, Table table) {
    try (Scratch scratch = new Scratch();
        TableReader rows =
            new TableReader(
                TableSource.in(file, Pattern.compile("(?i)" + table.name), scratch).get(0),
                List.of(table.column))) {
      rows.forEachRow(() -> {});
    }
  }
}
