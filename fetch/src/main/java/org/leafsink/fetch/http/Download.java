package org.leafsink.fetch.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Brings one file to its target whole, or not at all, going on from where any earlier try ended.
 */
public final class Download {
  private static final Pattern RANGE = Pattern.compile("bytes (\\d{1,18})-\\d+/(\\d{1,18})");

  private static final int START_BYTES = 16_384;

  private final RemoteFile file;
  private final Gate gate;
  private final PartFile part;
  private final DoubleConsumer progress;
  private int damagedCopies;

  /** Prepares; {@code progress} is told the share that has arrived, where the size is known. */
  public Download(RemoteFile file, Gate gate, DoubleConsumer progress) {
    this.gate = gate;
    this.file = file;
    this.progress = progress;
    part = new PartFile(file.target());
  }

  /** Downloads the file. */
  public void run(Http http, Authorization authorization, Retries retries) throws IOException {
    // A run may have been stopped while it was checking the file.
    boolean arrived =
        part.resumable().filter(whole -> whole.bytes() == part.length()).isPresent()
            && file.faultOf(part.path()).isEmpty();
    if (!arrived) {
      retries.of(
          file.name(),
          part::length,
          () -> throughGate(http, retries, uri -> attempt(uri, http, authorization)));
    }
    part.finish();
  }

  /** Asks for the file, but reads only enough to see that it is data, and saves nothing. */
  public void peek(Http http, Authorization authorization, Retries retries) throws IOException {
    retries.of(
        file.name(),
        () -> 0,
        () ->
            throughGate(
                http,
                retries,
                uri ->
                    http.request(
                        "GET",
                        uri,
                        Map.of(),
                        authorization,
                        reply -> {
                          byte[] start = reply.body().readNBytes(START_BYTES);
                          if (start.length == 0 || isPage(start) || isMessage(start)) {
                            throw reply.refusal(
                                Refusal.Kind.LASTING, "sent no data" + reply.explanation(start));
                          }
                          return start;
                        })));
  }

  /** Plain text is data only as a table. */
  private boolean isMessage(byte[] start) {
    String text = new String(start, UTF_8);
    boolean isTable = file.name().toLowerCase(Locale.ROOT).endsWith(".csv") && text.contains(",");
    return !isTable && text.matches("[\\p{Print}\\s]*");
  }

  private static boolean isPage(byte[] start) {
    return new String(start, UTF_8).replace("\uFEFF", "").stripLeading().matches("(?s)[<{].*");
  }

  private interface Asking<T> {
    T ask(URI uri) throws IOException;
  }

  private <T> T throughGate(Http http, Retries retries, Asking<T> asking) throws IOException {
    URI uri = gate.admit(file.uri(), http, retries);
    try {
      return asking.ask(uri);
    } catch (Refusal e) {
      throw gate.judge(uri, e);
    }
  }

  private Path attempt(URI uri, Http http, Authorization authorization) throws IOException {
    Optional<PartFile.Whole> earlier =
        part.resumable().filter(whole -> whole.bytes() != part.length());
    Map<String, String> headers = new HashMap<>();
    earlier.ifPresent(
        whole ->
            headers.putAll(
                Map.of("Range", "bytes=" + part.length() + "-", "If-Range", whole.validator())));
    headers.values().removeIf(String::isEmpty);
    return http.request(
        "GET",
        uri,
        headers,
        authorization,
        reply -> {
          receive(reply, reply.status() == 200 ? restart(reply) : resume(reply, earlier));
          check(reply, authorization);
          return part.path();
        });
  }

  /** Only a strong ETag may stand in If-Range. */
  private static String validator(Reply reply) {
    return reply.header("ETag").startsWith("\"")
        ? reply.header("ETag")
        : reply.header("Last-Modified");
  }

  /** Returns the whole file's length, or -1. */
  private long restart(Reply reply) {
    String length = reply.header("Content-Length");
    long bytes = length.matches("\\d{1,18}") ? Long.parseLong(length) : -1;
    part.restart(new PartFile.Whole(bytes, validator(reply)));
    return bytes;
  }

  private long resume(Reply reply, Optional<PartFile.Whole> earlier) throws Refusal {
    Matcher range = RANGE.matcher(reply.header("Content-Range"));
    boolean fits =
        reply.status() == 206
            && earlier.isPresent()
            && range.matches()
            && Long.parseLong(range.group(1)) == part.length()
            && (earlier.get().bytes() < 0
                || earlier.get().bytes() == Long.parseLong(range.group(2)))
            && (validator(reply).isEmpty() || validator(reply).equals(earlier.get().validator()));
    if (!fits) {
      part.discard();
      throw reply.refusal(Refusal.Kind.PASSING, "cannot go on from where the download ended");
    }
    return Long.parseLong(range.group(2));
  }

  private void receive(Reply reply, long wholeBytes) throws IOException {
    InputStream in = reply.body();
    byte[] buffer = new byte[1 << 18];
    long length = part.length();
    try (PartFile.Appender out = part.open()) {
      for (int count = 0; count >= 0; count = in.read(buffer)) {
        length += count;
        if (Math.max(length, wholeBytes) > file.mostBytes()) {
          break;
        }
        out.append(buffer, count);
        progress.accept(wholeBytes > 0 ? (double) length / (double) wholeBytes : 0);
      }
    }
    if (Math.max(length, wholeBytes) > file.mostBytes()) {
      part.discard();
      throw reply.refusal(
          Refusal.Kind.LASTING,
          "sends more than the limit of " + (file.mostBytes() >> 20) + " MiB for such a file");
    }
    if (length < wholeBytes) {
      throw reply.refusal(Refusal.Kind.PASSING, "sent only a part");
    }
  }

  private void check(Reply reply, Authorization authorization) throws IOException {
    byte[] start = part.start(START_BYTES);
    boolean page = isPage(start);
    String fault =
        page ? "is a page of text, not data" + reply.explanation(start) : file.faultOf(part.path());
    if (!fault.isEmpty()) {
      part.discard();
      Refusal.Kind lasting =
          page && authorization.mayGoTo(file.uri()) ? Refusal.Kind.LOGIN : Refusal.Kind.LASTING;
      // One damaged copy may be chance; a second is how the server has it.
      throw reply.refusal(
          page || ++damagedCopies > 1 ? lasting : Refusal.Kind.PASSING,
          "sent a file that " + fault);
    }
  }
}
