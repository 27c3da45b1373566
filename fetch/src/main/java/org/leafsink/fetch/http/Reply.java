package org.leafsink.fetch.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.leafsink.input.Problems;
import org.leafsink.text.Json;

/** A server's reply, while its connection is open. */
public final class Reply {
  private static final int MOST_EXPLANATION_BYTES = 16_384;

  private final URI uri;
  private final ClassicHttpResponse response;
  private final Authorization authorization;

  Reply(URI uri, ClassicHttpResponse response, Authorization authorization) {
    this.uri = uri;
    this.response = response;
    this.authorization = authorization;
  }

  int status() {
    return response.getCode();
  }

  /** Returns a header, or "". */
  public String header(String name) {
    return response.containsHeader(name) ? response.getFirstHeader(name).getValue().strip() : "";
  }

  InputStream body() throws IOException {
    return response.getEntity() == null
        ? InputStream.nullInputStream()
        : response.getEntity().getContent();
  }

  /** Returns the body as text. */
  public String text(int mostMib) throws IOException {
    byte[] bytes = body().readNBytes((mostMib << 20) + 1);
    if (bytes.length > mostMib << 20) {
      throw refusal(Refusal.Kind.LASTING, "sent more than the limit of " + mostMib + " MiB");
    }
    return new String(bytes, UTF_8);
  }

  /** Returns the body as JSON. */
  public Json json(int mostMib) throws IOException {
    String text = text(mostMib);
    return new Problems()
        .attempt(() -> Json.parse(text, uri.getHost()))
        .orElseThrow(() -> refusal(Refusal.Kind.PASSING, "sent something other than JSON"));
  }

  /** Describes what the server did wrong. Its path and query stay out, as they may be signed. */
  public Refusal refusal(Refusal.Kind kind, String what) {
    return new Refusal(
        kind, authorization.hiddenIn(uri.getHost() + " " + what), retryAfter(), status());
  }

  /** Describes a status that is no success. */
  Refusal failure() throws IOException {
    int status = status();
    if (status == 407) {
      return new Refusal(
          Refusal.Kind.SET_UP,
          "the proxy wants a login, or another one; write it into https_proxy, as"
              + " http://user:password@host:3128");
    }
    Refusal.Kind kind =
        switch (status) {
          case 401, 403 -> Refusal.Kind.LOGIN;

          case 408, 425, 429, 500, 502, 503, 504 -> Refusal.Kind.PASSING;
          default -> Refusal.Kind.LASTING;
        };
    return refusal(
        kind, "answered " + status + explanation(body().readNBytes(MOST_EXPLANATION_BYTES)));
  }

  /** Returns the gist of an error page in brackets, or "". */
  String explanation(byte[] page) {
    String text =
        authorization.hiddenIn(
            new String(page, 0, Math.min(page.length, MOST_EXPLANATION_BYTES), UTF_8));
    Json json = new Problems().attempt(() -> Json.parse(text, "")).orElse(new Json(null));
    String said =
        Stream.concat(
                Stream.of("error_description", "resolution_url", "reason")
                    .map(name -> json.get(name).text()),
                json.get("errors").texts().stream())
            .collect(Collectors.joining(" "));
    String gist =
        authorization
            .hiddenIn(
                said.isBlank()
                    ? text.replaceAll("(?is)<(script|style)\\b.*?</\\1>|<[^>]*>", " ")
                    : said)
            .replaceAll("(?i)\\b(sig|signature)=[^&\\s]+", "(hidden)")
            .replaceAll("[\\s\\p{Cc}\\p{Cf}]+", " ")
            .strip();
    return gist.isEmpty()
        ? ""
        : " (" + (gist.length() > 240 ? gist.substring(0, 240) + "..." : gist) + ")";
  }

  /** The header holds seconds or a date. */
  private Duration retryAfter() {
    String text = header("Retry-After");
    if (text.matches("\\d{1,12}")) {
      return Duration.ofSeconds(Long.parseLong(text));
    }
    Instant until = org.apache.hc.client5.http.utils.DateUtils.parseStandardDate(text);
    Instant now = org.apache.hc.client5.http.utils.DateUtils.parseStandardDate(header("Date"));
    return until == null
        ? Duration.ZERO
        : Duration.between(now == null ? Instant.now() : now, until);
  }
}
