package org.leafsink.tiff;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafsink.text.Markup;
import org.leafsink.text.Text;

/**
 * What GDAL keeps about a GeoTIFF in its own tag and in a {@code .aux.xml} beside it. As in GDAL,
 * the file beside wins.
 */
final class GdalMetadata {
  private static final Pattern ITEM = Pattern.compile("<(?:Item|MDI) ([^>]*)>([^<]*)<");
  private static final Pattern ELEMENT =
      Pattern.compile(
          "<(SRS|GeoTransform|NoDataValue|Scale|Offset|UnitType|Description)\\b[^>/]*>([^<]*)<");
  private static final Pattern NAME = Pattern.compile("(?:name|key)=\"([^\"]*)\"");
  private static final Pattern BAND = Pattern.compile("(?:sample|band)=\"(\\d{1,6})\"");

  private final Map<String, String> values = new HashMap<>();

  GdalMetadata(String tag, Path file) {
    // GDAL escapes the tag's text twice.
    for (Matcher item = ITEM.matcher(tag); item.find(); ) {
      Matcher band = BAND.matcher(item.group(1));
      putItem(
          band.find() ? Integer.parseInt(band.group(1)) : -1,
          item.group(1),
          Markup.unescape(item.group(2)));
    }
    Path beside = file.resolveSibling(file.getFileName() + ".aux.xml");
    if (Files.isRegularFile(beside)) {
      String[] parts = Text.read(beside, 64).split("<PAMRasterBand", -1);
      for (int i = 0; i < parts.length; i++) {
        Matcher number = BAND.matcher(parts[i]);
        int band = i > 0 && number.find() ? Integer.parseInt(number.group(1)) - 1 : -1;
        for (Matcher item = ITEM.matcher(parts[i]); item.find(); ) {
          putItem(band, item.group(1), item.group(2));
        }
        for (Matcher element = ELEMENT.matcher(parts[i]); element.find(); ) {
          put(band, element.group(1), element.group(2));
        }
      }
    }
  }

  private void putItem(int band, String attributes, String escaped) {
    Matcher name = NAME.matcher(attributes);
    if (name.find()) {
      put(band, name.group(1), escaped);
    }
  }

  private void put(int band, String name, String escaped) {
    values.put(band + name.toLowerCase(Locale.ROOT), Markup.unescape(escaped).strip());
  }

  /** Returns the first of some items, given in lower case, of a band or (−1) the file; else "". */
  String get(int band, String... names) {
    for (String name : names) {
      String value = values.getOrDefault(band + name, "");
      if (!value.isEmpty()) {
        return value;
      }
    }
    return "";
  }

  /** Returns an item of the band by its usual name, or else by its CF name on the band or file. */
  String getOrInherit(int band, String usual, String cf) {
    String value = get(band, usual, cf);
    return value.isEmpty() ? get(-1, cf) : value;
  }
}
