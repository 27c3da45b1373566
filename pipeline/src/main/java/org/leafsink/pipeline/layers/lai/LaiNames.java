package org.leafsink.pipeline.layers.lai;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.files.DataFile;
import org.leafsink.pipeline.settings.LaiSettings;

/** What the names of files and variables say about LAI products and their fields. */
public final class LaiNames {
  static final String QC = "FparLai_QC";
  static final String EXTRA_QC = "FparExtra_QC";

  /** Finds the last field that a name mentions. */
  private static final Pattern LAST_FIELD =
      Pattern.compile(
          "(?is)(.*)(?<![a-z])(Fpar(?:Lai|Extra)_?QC|(?:Fpar|Lai)StdDev|Fpar|Lai(?:_500m|_1km)?)(?![a-z])(.*)");

  /** What browsers and file managers add to the name of a second copy. */
  private static final Pattern COPY_MARK =
      Pattern.compile("(?i)( ?\\(\\d+\\)|( -)? copy( \\d+)?)+(?=\\.\\w+$)");

  private LaiNames() {}

  /** Returns the product that a file's or variable's name shows, or AUTO. */
  static LaiSettings.Product product(String name) {
    return name.matches("(?is).*(V(NP|J\\d)15A|VIIRS).*")
        ? LaiSettings.Product.VIIRS
        : name.matches("(?s).*(Lai_(500m|1km)|M[COY]D15A).*")
            ? LaiSettings.Product.MODIS
            : LaiSettings.Product.AUTO;
  }

  /** Returns whether a name is that of a MODIS or VIIRS LAI field. */
  public static boolean isProductField(String name) {
    return name.matches("(?s).*Lai_(500m|1km).*|(M[COY]D|VNP|VJ\\d)15A.*");
  }

  static boolean namesOtherField(String name) {
    Matcher field = LAST_FIELD.matcher(name);
    return field.matches() && !isLai(field.group(2));
  }

  private static boolean isLai(String field) {
    return Set.of("lai", "lai_500m", "lai_1km").contains(field.toLowerCase(Locale.ROOT));
  }

  /** Returns the names that the file of another field may have, given an LAI file's. */
  static List<String> ofField(String name, String other) {
    Matcher field = LAST_FIELD.matcher(name);
    if (!field.matches() || !isLai(field.group(2))) {
      return List.of();
    }
    String exact = field.group(1) + other + field.group(3);
    String original =
        exact.contains("(") || exact.contains(" ")
            ? COPY_MARK.matcher(exact).replaceFirst("")
            : exact;
    return original.equals(exact) ? List.of(exact) : List.of(exact, original);
  }

  /** Returns the file of another field that AppEEARS puts beside an LAI file, if it is there. */
  static Optional<Path> beside(Path file, String field) {
    return ofField(file.getFileName().toString(), field).stream()
        .map(file::resolveSibling)
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Returns the files beside an LAI file that change what it means, its QC among them. */
  public static List<Path> companions(Path file) {
    List<Path> all = new ArrayList<>(DataFile.companions(file));
    Stream.of(QC, EXTRA_QC)
        .flatMap(field -> beside(file, field).stream())
        .forEach(
            qc -> {
              all.add(qc);
              all.addAll(DataFile.companions(qc));
            });
    return all;
  }
}
