package org.leafsink.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.ZeroTail;
import org.leafsink.text.Text;

/**
 * Splits delimited text (RFC 4180, with any line ending) into rows, decoding only the fields that
 * are asked for.
 *
 * <p>We need five of an FIA tree table's two hundred columns, and a general parser spends seconds
 * making strings of the rest. Rows without quotes are scanned eight bytes at a time. A test holds
 * the result to that of Commons CSV.
 */
final class DelimitedRecords implements Records {
  static final int MOST_ROW_BYTES = 1 << 20;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;

  private final InputStream in;
  private final String name;
  private final byte delimiter;
  private final byte[] buffer = new byte[2 * MOST_ROW_BYTES];
  private int limit;
  private boolean exhausted;
  private int start;
  private int end;
  private int nextStart;
  private int size;
  private long line;
  private long nextLine = 1;

  /** Where each field begins; only the first {@code located} entries are known yet. */
  private int[] starts = new int[64];

  private int located;

  DelimitedRecords(InputStream in, String name, char delimiter) {
    this.in = in;
    this.name = name;
    this.delimiter = (byte) delimiter;
  }

  @Override
  public boolean next() throws IOException {
    // Keep a longest row and its line break in view, so that scanning never has to refill.
    if (!exhausted && limit - nextStart < MOST_ROW_BYTES + 2) {
      System.arraycopy(buffer, nextStart, buffer, 0, limit - nextStart);
      limit -= nextStart;
      nextStart = 0;
      limit += in.readNBytes(buffer, limit, buffer.length - limit);
      exhausted = limit < buffer.length;
      if (ZeroTail.endsText(buffer, limit)) {
        throw Faults.damaged(name, ZeroTail.CAUSE);
      }
    }
    start = nextStart;
    if (start >= limit) {
      return false;
    }
    line = nextLine++;
    starts[0] = start;
    located = 1;
    if (!scanUnquoted()) {
      scanQuoted();
    }
    if (end - start > MOST_ROW_BYTES) {
      throw new InputException(
          name
              + " line "
              + line
              + ": the row is longer than the limit of 1 MiB. Check that the file is a table, and"
              + " that every quote is closed.");
    }
    boolean crlf = end + 1 < limit && buffer[end] == '\r' && buffer[end + 1] == '\n';
    nextStart = end + (crlf ? 2 : 1);
    return true;
  }

  /**
   * Finds the row's end and counts its fields; false if a quote or the buffer's end comes first.
   */
  private boolean scanUnquoted() {
    int delimiters = 0;
    for (int at = start; at + 8 <= limit; at += 8) {
      long word = (long) WORDS.get(buffer, at);
      long marks = matches(word, delimiter);
      // Few words hold any byte as low as a quote.
      boolean mayStop = ((word - ONES * ('"' + 1)) & ~word & ~LOW_BITS) != 0;
      long stops = mayStop ? matches(word, '\n') | matches(word, '\r') | matches(word, '"') : 0;
      if (stops != 0) {
        end = at + Long.numberOfTrailingZeros(stops) / 8;
        size = 1 + delimiters + Long.bitCount(marks & (Long.lowestOneBit(stops) - 1));
        return buffer[end] != '"';
      }
      delimiters += Long.bitCount(marks);
    }
    return false;
  }

  /** Sets the top bit of each byte of the word that equals the given one. */
  private static long matches(long word, int wanted) {
    long difference = word ^ (ONES * wanted);
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
  }

  private void scanQuoted() {
    int at = start;
    while (true) {
      while (at < limit && buffer[at] == ' ') {
        at++;
      }
      if (at < limit && buffer[at] == '"') {
        at = afterClosingQuote(at + 1);
      }
      while (at < limit && buffer[at] != delimiter && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      if (at >= limit || buffer[at] != delimiter) {
        end = at;
        size = located;
        return;
      }
      locate(++at);
    }
  }

  private int afterClosingQuote(int from) {
    for (int at = from; at < limit; at++) {
      if (buffer[at] == '\n') {
        nextLine++;
      } else if (buffer[at] == '"' && (++at >= limit || buffer[at] != '"')) {
        return at;
      }
    }
    if (exhausted) {
      throw new InputException(
          name
              + " line "
              + line
              + ": a quote is never closed. Close it or, if the file is truncated, download it"
              + " again.");
    }
    return limit;
  }

  private void locate(int fieldStart) {
    if (located == starts.length) {
      starts = Arrays.copyOf(starts, 2 * located);
    }
    starts[located++] = fieldStart;
  }

  /** Locates a field, and returns where it ends. */
  private int endOf(int index) {
    int wanted = Math.min(index + 2, size);
    for (int at = starts[located - 1]; located < wanted; at++) {
      if (buffer[at] == delimiter) {
        locate(at + 1);
      }
    }
    return index + 1 < size ? starts[index + 1] - 1 : end;
  }

  @Override
  public long digits(int index, int most) {
    if (index >= size) {
      return -1;
    }
    int to = endOf(index);
    if (to == starts[index] || to - starts[index] > most) {
      return -1;
    }
    long value = 0;
    for (int at = starts[index]; at < to; at++) {
      int digit = buffer[at] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value;
  }

  /** Returns whether some bytes are all ASCII, and none is a space or a quote. */
  private boolean isPlain(int from, int to) {
    for (int at = from; at < to; at++) {
      if (buffer[at] <= '"') {
        return false;
      }
    }
    return true;
  }

  @Override
  public String field(int index) {
    if (index >= size) {
      return "";
    }
    int to = endOf(index);
    if (isPlain(starts[index], to)) {
      return new String(buffer, starts[index], to - starts[index], ISO_8859_1);
    }
    String text = Text.trim(Text.decode(buffer, starts[index], to));
    return text.length() > 1 && text.charAt(0) == '"' && text.endsWith("\"")
        ? Text.trim(text.substring(1, text.length() - 1).replace("\"\"", "\""))
        : text;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public boolean endsAbruptly() {
    return end >= limit;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
