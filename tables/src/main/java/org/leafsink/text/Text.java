package org.leafsink.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.apache.commons.io.input.ReaderInputStream;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.ZeroTail;

/** Decodes text however it was saved: UTF-8, UTF-16 or UTF-32, marked or not, or Windows-1252. */
public final class Text {
  private Text() {}

  /** Reads a whole file, refusing one of more than {@code mostMib} MiB. */
  public static String read(Path file, int mostMib) {
    try (InputStream in = withoutWideEncoding(Files.newInputStream(file))) {
      if (Files.size(file) > (long) mostMib << 20) {
        throw new InputException(
            file
                + " is larger than the limit of "
                + mostMib
                + " MiB for such a file. Check that it is the right file.");
      }
      byte[] bytes = in.readAllBytes();
      if (ZeroTail.endsText(bytes, bytes.length)) {
        throw Faults.damaged(file, ZeroTail.CAUSE);
      }
      return decode(bytes, 0, bytes.length);
    } catch (IOException e) {
      throw Faults.unreadable(file, e);
    }
  }

  /** Returns a file's name without its last dot and what follows. */
  public static String withoutSuffix(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }

  /** Reads a UTF-8 resource that lies beside a class. */
  public static String resource(Class<?> owner, String name) {
    // Asking the class itself first searches all of Java's own modules, so that is the last resort.
    String path =
        name.startsWith("/") ? name : owner.getPackageName().replace('.', '/') + "/" + name;
    try (InputStream near = owner.getModule().getResourceAsStream(path);
        InputStream in = near != null ? near : owner.getResourceAsStream(name)) {
      return new String(requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Drops a byte-order mark and recodes UTF-16 or UTF-32, so that ASCII is one byte a character.
   */
  public static InputStream withoutWideEncoding(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    in.mark(4);
    String head = HexFormat.of().formatHex(in.readNBytes(4));
    in.reset();
    String charset;
    if (head.equals("fffe0000") || head.equals("0000feff")) {
      charset = "UTF-32";
    } else if (head.startsWith("fffe") || head.startsWith("feff")) {
      charset = "UTF-16";
    } else if (head.matches("((?!00)..00){2}")) {
      charset = "UTF-16LE";
    } else if (head.matches("(00(?!00)..){2}")) {
      charset = "UTF-16BE";
    } else {
      in.skipNBytes(head.startsWith("efbbbf") ? 3 : 0);
      return in;
    }
    return ReaderInputStream.builder()
        .setReader(new InputStreamReader(in, charset))
        .setCharset(UTF_8)
        .get();
  }

  /** Decodes bytes as UTF-8 or, where they are not valid as that, as Windows-1252. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    return text.indexOf(0xFFFD) < 0
        ? text
        : new String(bytes, from, to - from, Charset.forName("windows-1252"));
  }

  /** Strips white space, including the no-break and zero-width kinds that pasting brings along. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
  }
}
