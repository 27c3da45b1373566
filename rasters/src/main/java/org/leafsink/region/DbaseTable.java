package org.leafsink.region;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.leafsink.input.ZeroTail;
import org.leafsink.raster.FileBytes;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;

/** The attributes of a shapefile, which are a dBASE table. */
final class DbaseTable {
  private static final int END_OF_FIELDS = 0x0d;

  private DbaseTable() {}

  /**
   * Returns each row as text, or nothing for one that is marked as deleted. {@code codePage} is the
   * text of the .cpg file, or "".
   */
  static List<Optional<Map<String, String>>> read(Path file, String codePage) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer start = FileBytes.read(channel, 0, 12).order(ByteOrder.LITTLE_ENDIAN);
      ByteBuffer header = FileBytes.read(channel, 0, start.getChar(8));
      int rowBytes = Math.max(1, start.getChar(10));
      Optional<Charset> charset = charset(Text.trim(codePage));
      ZeroTail zeros = ZeroTail.of(channel);
      // A row starts with a space or a star, and a byte after the last row is a closing mark.
      long end = header.limit() + (long) start.getInt(4) * rowBytes;
      zeros.refuseFrom(end - rowBytes);
      if (channel.size() == end + 1) {
        zeros.refuseFrom(end - 1);
      }
      List<Optional<Map<String, String>>> rows = new ArrayList<>();
      for (long i = 0; i < start.getInt(4); i++) {
        ByteBuffer row = FileBytes.read(channel, header.limit() + i * rowBytes, rowBytes);
        rows.add(row.get() == '*' ? Optional.empty() : Optional.of(fields(header, row, charset)));
      }
      return rows;
    }
  }

  private static Optional<Charset> charset(String codePage) {
    String name =
        codePage.replaceFirst("^8859-?", "ISO-8859-").replaceFirst("^(ANSI )?(?=\\d+$)", "cp");
    return Optional.of(name)
        .filter(given -> given.matches("\\p{Alnum}[\\w-]*") && Charset.isSupported(given))
        .map(Charset::forName);
  }

  /**
   * Each field is described by 32 bytes, with its name at 0, its type at 11 and its width at 16.
   */
  private static Map<String, String> fields(
      ByteBuffer header, ByteBuffer row, Optional<Charset> charset) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (int at = 32; at + 32 <= header.limit() && header.get(at) != END_OF_FIELDS; at += 32) {
      String value = text(row, header.get(at + 16) & 0xff, charset);
      boolean numeric = header.get(at + 11) == 'N' || header.get(at + 11) == 'F';
      fields.put(
          text(header.slice(at, 11), 11, charset),
          !numeric
              ? value
              : value.matches("[-+]?\\d+")
                  ? value
                  : value.matches("[-+]?\\d*\\.?\\d+([eE][-+]?\\d+)?")
                      ? Numbers.exact(Double.parseDouble(value))
                      : "");
    }
    return fields;
  }

  private static String text(ByteBuffer bytes, int length, Optional<Charset> charset) {
    byte[] letters = new byte[length];
    bytes.get(letters);
    String text =
        charset
            .map(known -> new String(letters, known))
            .orElseGet(() -> Text.decode(letters, 0, length));
    return Text.trim(text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0)));
  }
}
