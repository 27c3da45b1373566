package org.leafsink.raster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A file whose bands differ by their descriptions, as in "2019_06_26_Lai" and "2019_06_26_QC".
 *
 * @param numbered all bands but an alpha band, in the file's order
 */
public record NamedBands(
    String source, String format, Map<String, List<Band>> byVariable, List<Band> numbered)
    implements RasterFile {
  private static final Pattern NUMBERING =
      Pattern.compile(
          Dates.MONTH_NAME
              + "[-_. ]?\\d{4}(?!\\d)|(A|doy)?\\d{4,}([-_.T:]\\d+)*|^(band|layer|b)?["
              + " _]?\\d+(?![a-z])|[ _.]\\d+$");
  private static final Pattern EDGES = Pattern.compile("^[\\W_]+|[\\W_]+$");

  /** Numbers the bands variable by variable. */
  public NamedBands(String source, String format, Map<String, List<Band>> byVariable) {
    this(source, format, byVariable, byVariable.values().stream().flatMap(List::stream).toList());
  }

  /**
   * Groups bands by their descriptions without dates and numbering, and dates them from these. A
   * lone band is dated by its file's name first, and has no name if its description is a phrase.
   */
  public static NamedBands of(
      String source, String format, List<Band> bands, List<String> descriptions) {
    Map<String, List<Band>> byVariable = new LinkedHashMap<>();
    List<Band> numbered = new ArrayList<>();
    boolean alone = bands.size() == 1;
    for (int i = 0; i < bands.size(); i++) {
      String description = descriptions.get(i);
      String name =
          alone && description.contains(" ")
              ? ""
              : EDGES.matcher(NUMBERING.matcher(description).replaceAll("")).replaceAll("");
      Band band =
          bands
              .get(i)
              .datedIfNot(alone ? Dates.in(source.replaceFirst("(?s).*[/\\\\]", "")) : null)
              .datedIfNot(Dates.in(description))
              .northUp();
      byVariable.computeIfAbsent(name, unused -> new ArrayList<>()).add(band);
      numbered.add(band);
    }
    return new NamedBands(source, format, byVariable, numbered);
  }

  /**
   * Names bands by their descriptions. The band at index {@code alpha}, or none for −1, is marked
   * as transparency.
   */
  public static NamedBands of(
      String source, String format, List<Band> bands, List<String> descriptions, int alpha) {
    if (alpha < 1 || !isTransparency(bands.get(alpha), descriptions.get(alpha), bands.size())) {
      return of(source, format, bands, descriptions);
    }
    List<Integer> others =
        IntStream.range(0, bands.size()).filter(i -> i != alpha).boxed().toList();
    return of(
        source,
        format,
        others.stream().map(i -> bands.get(i).masked(bands.get(alpha).pixels())).toList(),
        others.stream().map(descriptions::get).toList());
  }

  /** GDAL marks the last of any four bands of bytes as alpha, so there the mark is not enough. */
  private static boolean isTransparency(Band band, String description, int count) {
    if (count != 4 || band.encoding().type() != Encoding.Type.BYTE) {
      return true;
    }
    float[] shown =
        band.encoded(new Encoding(Encoding.Type.BYTE, Double.NaN, 1, 0, ""))
            .sample(band.grid().window(), stored -> stored > 0);
    return description.matches("(?i)|alpha")
        && 2 * IntStream.range(0, shown.length).filter(i -> shown[i] == 255).count() > shown.length;
  }

  @Override
  public List<String> variables() {
    return List.copyOf(byVariable.keySet());
  }

  @Override
  public List<Band> bands(String variable) {
    return requireNonNull(byVariable.get(variable));
  }

  @Override
  public boolean isSeries(String variable) {
    return bands(variable).stream().allMatch(band -> band.time() != null);
  }
}
