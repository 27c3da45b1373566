package org.leafsink.fetch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.fetch.earthdata.Login;
import org.leafsink.fetch.http.Authorization;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.Retries;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.toml.Globs;
import org.leafsink.text.Numbers;

/** From a state's name and a month or year to a folder of inputs with their run file. */
public final class Fetch {
  private final Order order;
  private final FetchedRun run;
  private final List<Product> all;
  private final List<Product> wanted;

  /**
   * What a fetch came to.
   *
   * @param summary a few lines
   * @param next a line that says how to go on
   */
  public record Fetched(List<String> summary, String next, Path runFile) {}

  /** Checks an order, without the network. */
  public Fetch(Order order) {
    this.order = order;
    run =
        new FetchedRun(
            order,
            new FiaTables(order),
            new NlcdTiles(order),
            NasaProduct.lai(order).checked(),
            order.choices().behr() ? new BehrFiles(order) : NasaProduct.no2(order).checked(),
            order
                .choices()
                .weather()
                .map(
                    product ->
                        switch (product) {
                          case NLDAS -> NasaProduct.nldas(order).checked();
                          case OPEN_METEO ->
                              new OpenMeteo(order).checked(LocalDate.now(ZoneOffset.UTC));
                        }));
    all = run.products();
    wanted =
        Stream.concat(all.stream(), Stream.of(new EpaMonitors(order)))
            .filter(product -> order.inputs().contains(product.input()))
            .toList();
  }

  /** Says what would be fetched. */
  public List<String> plan() {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Plan for "
                    + order.place().title()
                    + " in "
                    + order.span()
                    + ", into "
                    + order.dir()));
    for (Product product : wanted) {
      List<String> planned = product.plan();
      IntStream.range(0, planned.size())
          .forEach(i -> lines.add(line(i == 0 ? product.input().name() : "", planned.get(i))));
      if (product.input() == Order.Input.NO2 && !order.choices().behr()) {
        lines.add(line("", new BehrFiles(order).hint()));
      }
    }
    double bytes = wanted.stream().mapToDouble(Product::aboutBytes).sum();
    if (bytes > 0) {
      lines.add(
          line(
              "size",
              Sizes.about(bytes)
                  + " in all, judged by typical files"
                  + (wanted.contains(run.fia())
                      ? ", and FIA's tables besides, of unknown size"
                      : "")));
    }
    if (run.lacksWeather()) {
      lines.add(
          "The run also needs hourly weather. Add --weather open-meteo ("
              + Sizes.about(new OpenMeteo(order).aboutBytes())
              + " more) or, with a login, --weather nldas ("
              + Sizes.about(NasaProduct.nldas(order).aboutBytes())
              + " more), or bring your own.");
    }
    return lines;
  }

  private String line(String name, String text) {
    return Numbers.format(
        order.choices().weather().isPresent() ? "  %-7s %s" : "  %-5s %s", name, text);
  }

  private boolean lacks(Product product) {
    return Globs.expand(order.dir(), product.pattern()).isEmpty();
  }

  /**
   * Downloads what is missing, writes the run file, and sums up.
   *
   * @param environment holds the login and the proxies
   * @throws InputException if the login or the time is wrong
   * @throws UncheckedIOException if a service or the disk fails
   */
  public Fetched run(Map<String, String> environment, Retries retries, Progress progress) {
    Supplier<Login> login =
        () -> Login.find(environment, order.services().login(), order.services().mirrors());
    if (wanted.stream().anyMatch(product -> product.needsLogin() && lacks(product))) {
      progress.say(line("login", "from " + login.get().source()));
    }
    try (Http http = new Http(environment);
        OutputFolder folder = OutputFolder.take(order.dir(), "--into")) {
      List<String> lines = new ArrayList<>(List.of("Fetched into " + order.dir()));
      lines.addAll(download(http, login, retries, progress));
      Path runFile = run.write(folder, progress);
      List<Product> unsure =
          all.stream().filter(product -> lacks(product) || !wanted.contains(product)).toList();
      unsure.forEach(
          product ->
              lines.add(
                  line(
                      product.input().name(),
                      (lacks(product) ? "still missing: " : "not checked for gaps: ")
                          + product.pattern())));
      if (run.lacksWeather()) {
        lines.add(
            "The run still needs hourly weather for "
                + order.span()
                + ". In "
                + runFile.getFileName()
                + ", set one of:");
        lines.add("  weather.files     for grids, such as ERA5, ERA5-Land or MERRA-2");
        lines.add("  weather.stations  for tables, such as TMY3, NSRDB or Open-Meteo");
        lines.add("Or fetch again with --weather open-meteo or --weather nldas.");
      }
      return new Fetched(
          lines,
          (unsure.isEmpty() && !run.lacksWeather() ? "Next: " : "When all is there: ")
              + "leafsink run "
              + quoted(runFile.toString()),
          runFile);
    } catch (IOException e) {
      throw OutputFolder.cannotWrite(order.dir(), e);
    }
  }

  /** Quotes a path for the user to paste into a shell. */
  private static String quoted(String path) {
    return path.matches("[\\w./:-]+")
        ? path
        : File.separatorChar == '/' ? "'" + path.replace("'", "'\\''") + "'" : '"' + path + '"';
  }

  /** All searches and the login come before any download. One failure does not stop the others. */
  private List<String> download(
      Http http, Supplier<Login> login, Retries retries, Progress progress) {
    Failures failures = new Failures(login);

    List<Transfer> transfers = new ArrayList<>();
    for (Product product : wanted) {
      failures
          .attempt(product.input().name(), false, () -> product.list(http, retries, progress::warn))
          .ifPresent(items -> transfers.add(new Transfer(product, items, progress)));
    }
    sayWhatIsLeft(transfers, progress);
    Optional<Authorization> token =
        transfers.stream().anyMatch(Transfer::needsLogin)
            ? failures.attempt(
                "the Earthdata token", true, () -> login.get().authorize(http, retries))
            : Optional.empty();
    failures.throwIfTheUsers();
    List<String> lines = new ArrayList<>();
    for (Transfer transfer : transfers) {
      String name = transfer.product().input().name();
      if (transfer.product().input() == Order.Input.MONITORS && wanted.size() > 1) {
        lines.add(line(name, runOrWarn(transfer, http, retries, progress)));
        continue;
      }
      (transfer.needsLogin() ? token : Optional.of(Authorization.NONE))
          .flatMap(
              authorization ->
                  failures.attempt(
                      name,
                      transfer.needsLogin(),
                      () -> transfer.run(http, authorization, retries, progress)))
          .ifPresent(summary -> lines.add(line(name, summary)));
    }
    failures.throwIfAny();
    return lines;
  }

  /** The searches tell the sizes better than the plan can, and what is here already is known. */
  private void sayWhatIsLeft(List<Transfer> transfers, Progress progress) {
    double bytes = transfers.stream().mapToDouble(Transfer::aboutBytes).sum();
    if (bytes > 0) {
      progress.say(line("size", Sizes.about(bytes) + " to download of LAI, NO2 and weather"));
    }
    long free = order.dir().toFile().getUsableSpace();
    if (free > 0 && bytes > (double) free) {
      progress.warn(
          Warning.Kind.DOUBTFUL.of(
              "The disk of "
                  + order.dir()
                  + " has only "
                  + Sizes.about((double) free)
                  + " free. Make room, or stop and choose another folder with --into."));
    }
  }

  /**
   * A run needs no monitors, so their failure is an error only where nothing else was asked for.
   */
  private static String runOrWarn(
      Transfer transfer, Http http, Retries retries, Progress progress) {
    try {
      return transfer.run(http, Authorization.NONE, retries, progress);
    } catch (IOException e) {
      progress.warn(
          Warning.Kind.INCOMPLETE.of(
              "EPA's monitors could not be fetched: "
                  + e.getMessage()
                  + ". The maps do not need them. To compare with them, fetch again later with"
                  + " --only monitors."));
      return "not all fetched; the run works without them";
    }
  }
}
