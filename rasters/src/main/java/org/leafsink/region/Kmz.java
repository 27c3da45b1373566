package org.leafsink.region;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The KML documents of an archive. Links among them are followed, and no others. */
final class Kmz {
  private final String source;
  private final Map<Path, Kml.Document> documents = new TreeMap<>();

  /** Reads the unpacked documents. */
  Kmz(List<Path> files, String source) {
    this.source = source;
    files.forEach(file -> documents.put(file, Kml.read(BoundaryFile.text(file), source)));
  }

  /**
   * Returns the documents that stand by themselves: those with polygons that no other such document
   * includes. One that only links to others, as GDAL writes it, is a list of layers.
   */
  List<Path> layers() {
    List<Path> drawn =
        documents.keySet().stream().filter(file -> document(file).hasPolygons()).toList();
    documents.keySet().stream().filter(file -> !drawn.contains(file)).forEach(this::reached);
    Set<Path> layers = new LinkedHashSet<>(drawn);
    for (Path file : drawn) {
      if (layers.contains(file)) {
        reached(file).stream().skip(1).forEach(layers::remove);
      }
    }
    return drawn.isEmpty() ? documents.keySet().stream().limit(1).toList() : List.copyOf(layers);
  }

  /** Returns the features of a document, and of all that it includes. */
  List<Feature> read(Path file) {
    return reached(file).stream().flatMap(each -> document(each).features().stream()).toList();
  }

  private Kml.Document document(Path file) {
    return requireNonNull(documents.get(file));
  }

  /** Returns a document and then those that it includes, each once. */
  private Set<Path> reached(Path first) {
    Set<Path> reached = new LinkedHashSet<>(List.of(first));
    Deque<Path> waiting = new ArrayDeque<>(reached);
    while (!waiting.isEmpty()) {
      Path from = waiting.remove();
      for (String link : document(from).links()) {
        Path target = target(from, link);
        if (reached.add(target)) {
          waiting.add(target);
        }
      }
    }
    return reached;
  }

  private Path target(Path from, String link) {
    try {
      String path = link.replace('\\', '/');
      Path target = from.resolveSibling(path).normalize();
      if (!documents.containsKey(target)) {
        target =
            from.resolveSibling(URLDecoder.decode(path.replace("+", "%2B"), UTF_8)).normalize();
      }
      if (documents.containsKey(target)) {
        return target;
      }
    } catch (IllegalArgumentException e) {
      // It is no path, so it names no member.
    }
    throw Kml.outsideLink(source, link);
  }
}
