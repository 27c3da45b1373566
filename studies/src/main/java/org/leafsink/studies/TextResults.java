package org.leafsink.studies;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.leafsink.jobs.folder.Manifest;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.reuse.Version;
import org.leafsink.text.Json;

/** A folder of small text results with a JSON record, which are written together or not at all. */
public final class TextResults {
  private final Map<String, String> files = new LinkedHashMap<>();

  /** Adds a file; one without content is left out. */
  public TextResults add(String name, String text) {
    if (!text.isEmpty()) {
      files.put(name, text);
    }
    return this;
  }

  /** Writes the files and their record, and returns the record. */
  public Json write(Path dir, String recordName, Map<String, Object> facts, List<Path> inputs) {
    try (OutputFolder folder = OutputFolder.take(dir)) {
      return write(folder, recordName, facts, inputs);
    }
  }

  /**
   * Writes the files and their record into a folder that was taken before the work began, and
   * returns the record.
   */
  public Json write(
      OutputFolder folder, String recordName, Map<String, Object> facts, List<Path> inputs) {
    List<String> names = Stream.concat(files.keySet().stream(), Stream.of(recordName)).toList();
    Map<String, Object> record = Manifest.start(Version.NUMBER);
    record.putAll(facts);
    record.put("outputs", names);
    List<String> ours = Manifest.filesOfOurs(folder.dir(), recordName, names);
    folder.checkFree(names, ours, inputs);
    try {
      for (Map.Entry<String, String> file : files.entrySet()) {
        folder.write(file.getKey(), file.getValue());
      }
      folder.write(recordName, new Json(record).pretty());
      folder.commit(names, ours);
    } catch (IOException e) {
      throw OutputFolder.cannotWrite(folder.dir(), e);
    }
    return new Json(record);
  }
}
