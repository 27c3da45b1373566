package org.leafsink.fetch.earthdata;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.leafsink.fetch.http.Authorization;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.Refusal;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.InputException;
import org.leafsink.text.Json;
import org.leafsink.text.Text;

/** The user's Earthdata login, found where NASA's own client, earthaccess, looks for it. */
public final class Login {
  private static final Pattern EARTHDATA_HOST =
      Pattern.compile("(?i)([a-z0-9-]+\\.)*earthdata(cloud)?\\.nasa\\.gov");
  private static final Pattern WEB_TOKEN = Pattern.compile("eyJ[\\w-]+\\.[\\w-]+\\.[\\w-]+");

  private final URI service;
  private final List<URI> mirrors;
  private final String source;

  /** Without a user's name, the password is a token. */
  private final Netrc secret;

  private Login(URI service, List<URI> mirrors, String source, Netrc secret) {
    this.service = service;
    this.mirrors = mirrors;
    this.source = source;
    this.secret = secret;
  }

  /**
   * Finds the login, or says how to give one.
   *
   * @param service Earthdata Login's address
   * @param mirrors further addresses that may see the token
   */
  public static Login find(Map<String, String> environment, URI service, List<URI> mirrors) {
    String token =
        Text.trim(environment.getOrDefault("EARTHDATA_TOKEN", ""))
            .replaceFirst("(?i)^Bearer +", "");
    if (!token.isEmpty()) {
      return new Login(
          service, mirrors, "EARTHDATA_TOKEN", new Netrc("", checked(token, "EARTHDATA_TOKEN")));
    }
    Netrc named =
        new Netrc(
            environment.getOrDefault("EARTHDATA_USERNAME", ""),
            environment.getOrDefault("EARTHDATA_PASSWORD", ""));
    if (!named.login().isEmpty() && !named.password().isEmpty()) {
      return new Login(service, mirrors, "EARTHDATA_USERNAME and EARTHDATA_PASSWORD", named);
    }
    Path file = netrcFile(environment);
    Netrc entry =
        Optional.of(file)
            .filter(Files::isRegularFile)
            .flatMap(found -> Netrc.find(Text.read(found, 1), service.getHost()))
            .filter(found -> !found.password().isEmpty())
            .orElseThrow(
                () ->
                    new InputException(
                        "LAI and NO2 need a free Earthdata login, and none was found. Make a token"
                            + " at "
                            + service
                            + " and set EARTHDATA_TOKEN, or add \"machine "
                            + service.getHost()
                            + " login NAME password PASSWORD\" to "
                            + file
                            + ". Or add --no-login, which takes open copies of LAI and, up to May"
                            + " 2020, of NO2; its weather is --weather open-meteo."));
    boolean isToken = WEB_TOKEN.matcher(entry.password()).matches();
    if (!isToken && entry.login().isEmpty()) {
      throw new InputException(
          file
              + " has a password for "
              + service.getHost()
              + " but no login. Add \"login NAME\" to that entry.");
    }
    return new Login(
        service,
        mirrors,
        file.toString(),
        isToken ? new Netrc("", checked(entry.password(), file.toString())) : entry);
  }

  private static Path netrcFile(Map<String, String> environment) {
    Path home = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
    String named = environment.getOrDefault("NETRC", "");
    boolean windows = Files.exists(home.resolve("_netrc")) && !Files.exists(home.resolve(".netrc"));
    return named.isEmpty() ? home.resolve(windows ? "_netrc" : ".netrc") : Path.of(named);
  }

  private static String checked(String token, String source) {
    if (!token.matches("[\\w.~+/=-]+")) {
      throw new InputException(
          "The token from "
              + source
              + " has a space, a quote or another character that no token has. Copy it again.");
    }
    return token;
  }

  /** Returns whether an address is Earthdata's own. */
  public static boolean isEarthdata(URI uri) {
    return uri.getScheme().equalsIgnoreCase("https")
        && EARTHDATA_HOST.matcher(uri.getHost()).matches();
  }

  /** Returns the token, asking Earthdata Login for it if the user gave a password. */
  public Authorization authorize(Http http, Retries retries) throws IOException {
    String token = secret.password();
    if (!secret.login().isEmpty()) {
      Authorization password =
          Authorization.basic(
              secret.login(), secret.password(), uri -> Http.sameOrigin(uri, service));
      if (!password.mayGoTo(service)) {
        throw new InputException(
            "--login-url is not encrypted, so no password goes there. Give an https address.");
      }
      URI address = URI.create(service + "/api/users/find_or_create_token");
      Json reply =
          retries.of(
              "Earthdata Login",
              () -> 0,
              () ->
                  http.request(
                      "POST",
                      address,
                      Map.of("Accept", "application/json"),
                      password,
                      found -> found.json(1)));
      if (reply.get("access_token").text().isEmpty()) {
        throw new Refusal(Refusal.Kind.LOGIN, service.getHost() + " gave no token");
      }
      token = checked(reply.get("access_token").text(), service.getHost());
    }
    return Authorization.bearer(
        token,
        uri ->
            isEarthdata(uri) || mirrors.stream().anyMatch(mirror -> Http.sameOrigin(uri, mirror)));
  }

  /** Returns the variable or file in which it was found. */
  public String source() {
    return source;
  }

  /** Says what to do when a server refuses it. */
  public String remedy() {
    return "Check the login in "
        + source
        + "; a token lasts 60 days. If the message has an address, open it to accept that archive's"
        + " terms.";
  }
}
