package org.leafsink.fetch.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.io.CloseMode;
import org.jspecify.annotations.Nullable;
import org.leafsink.jobs.reuse.Version;
import org.leafsink.text.Json;

/** Makes requests, and follows redirects itself so as to decide who sees a secret. */
public final class Http implements AutoCloseable {
  private static final int MOST_REDIRECTS = 10;
  private static final int CONNECT_S = 30;

  /** NASA's search may think for three minutes. */
  private static final int SILENCE_S = 200;

  private static final String PROXY = "leafsink.proxy";

  private final Proxies proxies;
  private final CloseableHttpClient client;

  /** Reads a successful reply, or one that says that a range cannot be served. */
  public interface Reading<T> {
    /** Reads it. */
    T read(Reply reply) throws IOException;
  }

  /** Takes its proxies from the environment's variables. */
  public Http(Map<String, String> environment) {
    this(environment, SILENCE_S);
  }

  /** Gives up on a server that is silent for so many seconds. */
  public Http(Map<String, String> environment, int silenceS) {
    proxies = new Proxies(environment);
    ConnectionConfig patience =
        ConnectionConfig.custom()
            .setConnectTimeout(Math.min(CONNECT_S, silenceS), TimeUnit.SECONDS)
            .setSocketTimeout(silenceS, TimeUnit.SECONDS)
            .build();
    client =
        HttpClients.custom()
            .setConnectionManager(
                PoolingHttpClientConnectionManagerBuilder.create()
                    .setDefaultConnectionConfig(patience)
                    .build())
            .setDefaultRequestConfig(
                RequestConfig.custom().setProtocolUpgradeEnabled(false).build())
            .setRoutePlanner(
                new DefaultRoutePlanner(null) {
                  @Override
                  protected @Nullable HttpHost determineProxy(
                      HttpHost target, HttpContext context) {
                    return (HttpHost) context.getAttribute(PROXY);
                  }
                })
            .setDefaultCredentialsProvider(proxies.logins())
            .setUserAgent("leafsink/" + Version.NUMBER)
            .disableRedirectHandling()
            .disableAutomaticRetries()
            .disableContentCompression()
            .disableCookieManagement()
            .build();
  }

  /** Reads an HTTP or HTTPS address; anything else gives nothing. */
  public static Optional<URI> address(String text) {
    try {
      URI uri = new URI(text.strip());
      return Optional.of(uri)
          .filter(
              found ->
                  found.getHost() != null
                      && found.getPort() < 65_536
                      && String.valueOf(found.getScheme()).matches("(?i)https?"));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /** Returns an address with a query, from alternating names and values. */
  public static URI withQuery(URI base, Object... namesAndValues) {
    String query =
        Json.object(namesAndValues).entrySet().stream()
            .map(
                pair ->
                    pair.getKey()
                        + "="
                        + java.net.URLEncoder.encode(pair.getValue().toString(), UTF_8))
            .collect(Collectors.joining("&"));
    return URI.create(base + "?" + query);
  }

  static boolean isEncrypted(URI uri) {
    return uri.getScheme().equalsIgnoreCase("https");
  }

  static int port(URI uri) {
    return uri.getPort() >= 0 ? uri.getPort() : isEncrypted(uri) ? 443 : 80;
  }

  /** Returns whether two addresses have one scheme, host and port. */
  public static boolean sameOrigin(URI a, URI b) {
    return isEncrypted(a) == isEncrypted(b)
        && a.getHost().equalsIgnoreCase(b.getHost())
        && port(a) == port(b);
  }

  /**
   * Makes one request. The authorization is dropped for good at the first address that may not see
   * it. A failure is a {@link Refusal}, or a fault of the connection.
   */
  public <T> T request(
      String method,
      URI first,
      Map<String, String> headers,
      Authorization authorization,
      Reading<T> reading)
      throws IOException {
    URI uri = first;
    boolean trusted = true;
    for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
      trusted = trusted && authorization.mayGoTo(uri);
      HttpUriRequestBase request = new HttpUriRequestBase(method, uri);
      headers.forEach(request::setHeader);
      request.setHeader("Accept-Encoding", "identity");
      HttpClientContext context = HttpClientContext.create();
      if (trusted) {
        request.setHeader("Authorization", authorization.header());
      }
      // A proxy could read a secret that is not encrypted.
      if (!trusted || isEncrypted(uri)) {
        proxies.of(uri).ifPresent(proxy -> context.setAttribute(PROXY, proxy));
      }
      try {
        Reply reply = new Reply(uri, client.executeOpen(null, request, context), authorization);
        if (!Set.of(301, 302, 303, 307, 308).contains(reply.status())) {
          if (!Set.of(200, 206, 416).contains(reply.status())) {
            throw reply.failure();
          }
          return reading.read(reply);
        }
        uri = redirect(uri, reply);
      } catch (IOException e) {
        throw inPlainWords(
            e,
            authorization.hiddenIn(uri.getHost())
                + (context.getAttribute(PROXY) == null ? "" : " (through the proxy)"));
      } finally {
        // Closing would first read all that is left of the body, which may be endless.
        request.cancel();
      }
    }
    throw new Refusal(
        Refusal.Kind.LASTING,
        first.getHost() + " redirects more than " + MOST_REDIRECTS + " times");
  }

  private static URI redirect(URI from, Reply reply) throws Refusal {
    Optional<URI> next;
    try {
      next =
          address(from.resolve(new URI(reply.header("Location").replace(" ", "%20"))).toString());
    } catch (URISyntaxException e) {
      next = Optional.empty();
    }
    URI to =
        next.filter(
                uri ->
                    (isEncrypted(uri) || !isEncrypted(from)) && !reply.header("Location").isEmpty())
            .orElseThrow(
                () ->
                    reply.refusal(
                        Refusal.Kind.LASTING,
                        "redirects to an address that is not valid, or not encrypted"));
    if (to.getPath().startsWith("/oauth/authorize")) {
      throw reply.refusal(Refusal.Kind.LOGIN, "redirects to a login page");
    }
    return to;
  }

  /** The library's own messages may repeat an address or a server's text. */
  private static IOException inPlainWords(IOException fault, String host) {
    if (fault instanceof Refusal) {
      return fault;
    }
    if (fault.getCause() instanceof java.security.cert.CertificateException
        || fault instanceof javax.net.ssl.SSLPeerUnverifiedException) {
      return new Refusal(
          Refusal.Kind.SET_UP,
          "no trusted connection to "
              + host
              + " can be made; if a proxy inspects it, give Java its certificate");
    }
    if (fault instanceof java.net.UnknownHostException
        || fault instanceof java.net.ConnectException
        || fault instanceof java.net.NoRouteToHostException
        || fault instanceof org.apache.hc.client5.http.ConnectTimeoutException) {
      return new java.net.ConnectException(
          host + " cannot be reached; check the network, and https_proxy");
    }
    return new IOException(
        "the connection to "
            + host
            + (fault instanceof java.net.SocketTimeoutException ? " fell silent" : " broke off"));
  }

  @Override
  public void close() {
    client.close(CloseMode.IMMEDIATE);
  }
}
