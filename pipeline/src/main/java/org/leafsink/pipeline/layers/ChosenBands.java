package org.leafsink.pipeline.layers;

import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.leafsink.files.DataFile;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.settings.BandChoice;
import org.leafsink.raster.Band;
import org.leafsink.raster.Dates;
import org.leafsink.raster.RasterFile;
import org.leafsink.text.Numbers;

/**
 * The bands of a file that stand for a quantity. Bands are not dates until something says so.
 *
 * @param all the variable's bands
 * @param indices those among them that are used
 */
public record ChosenBands(
    String variable, List<Band> all, List<Integer> indices, List<Warning> warnings) {
  /**
   * Chooses by the user's numbers, or else all bands of a variable if they are known to be a
   * series.
   *
   * @param picker names the variable where numbers do not
   * @param quantity a word which, in the name of undated bands, shows that they are all of the
   *     quantity
   */
  public static ChosenBands of(
      DataFile data,
      RasterFile file,
      BandChoice choice,
      Supplier<String> picker,
      String quantity,
      RasterAccess sources) {
    if (!choice.numbers().isEmpty()) {
      return numbered(data, file, choice, picker);
    }
    String variable = picker.get();
    List<Band> all = data.dated(file.bands(variable));
    List<Integer> every = IntStream.range(0, all.size()).boxed().toList();
    if (all.size() == 1 || choice.series() || file.isSeries(variable)) {
      return new ChosenBands(variable, all, every, List.of());
    }
    if (sources.areAlike(all)) {
      return new ChosenBands(
          variable,
          all.stream().map(band -> band.datedIfNot(Dates.in(data.name()))).toList(),
          List.of(0),
          List.of(
              Warning.Kind.NOTE.of(
                  data.name()
                      + " has "
                      + all.size()
                      + " bands that are alike over the region; they count once.")));
    }
    // In netCDF, the name is that of the whole stack, and says nothing about each band.
    if (!data.holdsArrays() && variable.toUpperCase(Locale.ROOT).contains(quantity)) {
      return new ChosenBands(
          variable,
          all,
          every,
          List.of(
              Warning.Kind.ASSUMED.of(
                  "Bands that are named "
                      + Faults.quote(variable)
                      + " but have no dates are taken as a series. "
                      + choice.key()
                      + " can choose one.")));
    }
    throw new InputException(
        data.source()
            + " has "
            + all.size()
            + " bands with no dates and no names that tell them apart, so some may not be "
            + quantity
            + ". Choose one, as in "
            + choice.key()
            + " = 2, or set "
            + choice.key()
            + " = \"series\" if all are dates of "
            + quantity
            + ".");
  }

  private static ChosenBands numbered(
      DataFile data, RasterFile file, BandChoice choice, Supplier<String> picker) {
    boolean byFile = !file.numbered().isEmpty();
    String picked = byFile ? "" : picker.get();
    List<Band> numbered = byFile ? file.numbered() : data.dated(file.bands(picked));
    if (Collections.max(choice.numbers()) > numbered.size()) {
      throw new InputException(
          data.source()
              + " has "
              + Numbers.count(numbered.size(), "band")
              + " of data, and "
              + choice.key()
              + " asks for band "
              + Collections.max(choice.numbers())
              + ". Correct it.");
    }
    List<Band> wanted = choice.numbers().stream().map(number -> numbered.get(number - 1)).toList();
    String variable =
        !byFile
            ? picked
            : file.variables().stream()
                .filter(name -> file.bands(name).containsAll(wanted))
                .findFirst()
                .orElseThrow(
                    () ->
                        new InputException(
                            data.source()
                                + ": the bands that "
                                + choice.key()
                                + " lists have different names. List bands of one quantity."));
    List<Band> all = byFile ? file.bands(variable) : numbered;
    LocalDateTime ofName = wanted.size() == 1 ? Dates.in(data.name()) : null;
    return new ChosenBands(
        variable,
        all.stream().map(band -> band.datedIfNot(ofName)).toList(),
        wanted.stream().map(all::indexOf).toList(),
        List.of());
  }

  /** Returns the bands that are used. */
  public List<Band> bands() {
    return indices.stream().map(all::get).toList();
  }

  /**
   * Returns whether the variable is named as a flag, a spread or another field that comes with the
   * data.
   */
  public boolean namesAnAncillary() {
    return variable.matches(
        "(?i)(.*/)?(qc|qa|qa_value|quality|mask|count|weight|(eff_)?cloud_(radiance_)?fraction|.*(flags?|uncertainty|precision|error|std_?dev|_std|_sd))");
  }
}
