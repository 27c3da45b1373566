package org.leafsink.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.leafsink.output.OutputFolder;
import org.leafsink.output.RunRecord;
import org.leafsink.text.Json;

/** Writes a chamber study's folder: its drawing, its record, and a species row if there is one. */
public final class ChamberOutputs {
  private static final String RECORD = "chamber.json";
  private static final String DRAWING = "fits.svg";
  private static final String ROW = "species.csv";

  private ChamberOutputs() {}

  /** Writes the files together, and returns the record. An empty {@code row} is not written. */
  public static Json write(
      ChamberStudy study, String row, String label, List<Path> inputs, Path dir) {
    List<String> names = row.isEmpty() ? List.of(DRAWING, RECORD) : List.of(DRAWING, ROW, RECORD);
    Map<String, Object> record = RunRecord.start();
    record.putAll(study.toJson());
    record.putAll(Json.object("label", label, "outputs", names));
    try (OutputFolder folder = OutputFolder.take(dir)) {
      List<String> ours = RunRecord.filesOfOurs(dir, RECORD, names);
      folder.checkFree(names, ours, inputs);
      folder.write(DRAWING, FitDrawing.svg(study, label));
      folder.write(ROW, row);
      folder.write(RECORD, new Json(record).pretty());
      folder.commit(names, ours);
      return new Json(record);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the fits to " + dir, e);
    }
  }
}
