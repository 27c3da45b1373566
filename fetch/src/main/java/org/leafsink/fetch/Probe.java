package org.leafsink.fetch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.leafsink.fetch.earthdata.Login;
import org.leafsink.fetch.http.Authorization;
import org.leafsink.fetch.http.Download;
import org.leafsink.fetch.http.Gate;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.RemoteFile;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.reuse.Version;
import org.leafsink.text.Numbers;

/**
 * Asks each service for one day over Rhode Island, as a fetch would, and reads only the start of
 * one file. It saves nothing, and its lines hold no secret and no path of the user's.
 */
public final class Probe {
  private static final int SILENCE_S = 15;
  private static final int MOST_TRIES = 3;

  /** A composite of LAI starts on this day. */
  private static final LocalDate DAY = LocalDate.of(2019, 6, 2);

  private final Order.Services services;
  private final Map<String, String> environment;
  private final Consumer<Duration> sleep;

  /** How a service answered. */
  public enum Verdict {
    WORKS,
    FAILS,
    SKIPPED
  }

  /** One service's verdict, with its cause if there is one. */
  public record Finding(String service, Verdict verdict, String cause) {
    /** Returns it as a row of a table. */
    public String line() {
      return Numbers.format("  %-8s %-26s %s", verdict, service, cause).stripTrailing();
    }
  }

  private record Service(String name, Product product) {}

  /** Prepares; {@code environment} holds the login and the proxies. */
  public Probe(Order.Services services, Map<String, String> environment, Consumer<Duration> sleep) {
    this.services = services;
    this.environment = environment;
    this.sleep = sleep;
  }

  /** Returns what a bug report should say of this program and machine. */
  public static String heading() {
    return Numbers.format(
        "leafsink %s, Java %s, %s, %s",
        Version.NUMBER,
        System.getProperty("java.version"),
        System.getProperty("os.name"),
        LocalDate.now(ZoneOffset.UTC));
  }

  /** Asks all of them side by side; with {@code noLogin}, only those that need none. */
  public List<Finding> run(boolean noLogin) {
    try (Scratch scratch = new Scratch();
        Http http = new Http(environment, SILENCE_S)) {
      Path empty = scratch.newFolder();
      Order open = order(empty, true);
      Order nasa = order(empty, false);
      List<Service> all =
          Stream.of(
                  new Service("plots, FIA", new FiaTables(open)),
                  new Service("land cover, NLCD", new NlcdTiles(open)),
                  new Service("LAI, Planetary Computer", NasaProduct.lai(open)),
                  new Service("NO2, OMI at Amazon", NasaProduct.no2(open)),
                  new Service("weather, Open-Meteo", new OpenMeteo(open)),
                  new Service("monitors, EPA", new EpaMonitors(open)),
                  new Service("LAI, NASA", NasaProduct.lai(nasa)),
                  new Service("NO2, NASA", NasaProduct.no2(nasa)),
                  new Service("weather, NASA", NasaProduct.nldas(nasa)))
              .filter(service -> !noLogin || !service.product.needsLogin())
              .toList();
      Map<String, Finding> found = new ConcurrentHashMap<>();
      new Workers(all.size()).forEach(all, service -> found.put(service.name, ask(service, http)));
      return all.stream().map(service -> requireNonNull(found.get(service.name))).toList();
    }
  }

  private Order order(Path dir, boolean noLogin) {
    return new Order(
        Place.ofState("RI"),
        new FetchPeriod(DAY, DAY),
        DAY.getYear(),
        dir,
        Set.of(Order.Input.values()),
        new Order.Choices(noLogin, false, Optional.empty(), Optional.empty()),
        services);
  }

  private Finding ask(Service service, Http http) {
    List<String> repeats = new ArrayList<>();
    Retries retries =
        new Retries(wait -> sleep.accept(Duration.ofSeconds(1)), repeats::add, MOST_TRIES);
    Product product = service.product;
    try {
      List<RemoteFile> item = product.list(http, retries, warning -> {}).get(0);
      Authorization authorization = Authorization.NONE;
      if (product.needsLogin()) {
        Optional<Login> login =
            new Problems()
                .attempt(() -> Login.find(environment, services.login(), services.mirrors()));
        if (login.isEmpty()) {
          return new Finding(
              service.name,
              Verdict.SKIPPED,
              "the search works, but no usable Earthdata login was found");
        }
        authorization = login.get().authorize(http, retries);
      }
      peek(item, product.gate(), http, authorization, retries);
      return new Finding(
          service.name,
          Verdict.WORKS,
          repeats.isEmpty() ? "" : "after " + Numbers.count(repeats.size(), "failure"));
    } catch (IOException | InputException e) {
      return new Finding(service.name, Verdict.FAILS, String.valueOf(e.getMessage()));
    }
  }

  private static void peek(
      List<RemoteFile> item, Gate gate, Http http, Authorization authorization, Retries retries)
      throws IOException {
    Transfer.anyOf(
        item, file -> new Download(file, gate, share -> {}).peek(http, authorization, retries));
  }
}
