package org.leafsink.pipeline.tools;

import java.util.List;
import java.util.Objects;
import org.leafsink.files.DataFile;
import org.leafsink.input.FileKind;
import org.leafsink.jobs.folder.Manifest;
import org.leafsink.raster.Band;
import org.leafsink.raster.Dates;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;
import org.leafsink.tiff.GeoTiff;

/**
 * The bands of one file that is to be regridded.
 *
 * @param variable their name in the file, or ""
 */
record RegridSource(DataFile file, String variable, List<Band> bands, RegridTimes times) {
  /** Returns the last part of a band's source. */
  static String nameOf(String source) {
    return source.replaceFirst(".*[/\\\\]", "");
  }

  String stem() {
    return Text.withoutSuffix(file.name());
  }

  /** Returns a name with a band's number, if there are several. */
  String numbered(String name, int band) {
    return name + (bands.size() == 1 ? "" : Numbers.format("_%03d", band + 1));
  }

  /** Returns whether each band has a date of its own. */
  boolean isDated() {
    return bands.stream().map(Band::time).filter(Objects::nonNull).distinct().count()
        == bands.size();
  }

  /**
   * Returns the name of what the file holds, which a dated file shares with the rest of its series.
   */
  String quantity() {
    return variable.isEmpty() || file.kind() == FileKind.TIFF
        ? (isDated() ? Dates.without(stem()) : stem())
        : variable.replaceFirst(".*/", "");
  }

  /**
   * Returns what one of leafsink's maps says that it shows, with any label; else the quantity's
   * name.
   */
  String description() {
    String saved =
        file.kind() == FileKind.TIFF && Manifest.isOurMap(file.path())
            ? GeoTiff.description(file.path())
            : "";
    return saved.isEmpty()
        ? quantity()
        : isDated() ? saved.replaceFirst(",( in)? [-\\d]+$", "") : saved;
  }
}
