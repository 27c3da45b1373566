package org.leafsink.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.leafsink.fetch.Fetch;
import org.leafsink.fetch.FetchPeriod;
import org.leafsink.fetch.NlcdTiles;
import org.leafsink.fetch.Order;
import org.leafsink.fetch.Order.Weather;
import org.leafsink.fetch.Place;
import org.leafsink.fetch.Probe;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Options;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.MapRun;
import org.leafsink.pipeline.results.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Download a state's inputs for a month or a year, and write their run file.",
    footer = {
      "%nWithout --no-login, NASA needs a login, in EARTHDATA_TOKEN or ~/.netrc.",
      "%nExample: leafsink fetch --state RI --year 2019 --month 6 --no-login --run"
    })
final class FetchCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--state", paramLabel = "NAME", description = "A postal code or name.")
  private @Nullable String state;

  @Option(
      names = "--county",
      paramLabel = "NAME",
      description = "One county of the state, by name or FIPS code.")
  private @Nullable String county;

  @Option(names = "--year", paramLabel = "N", description = "As in 2019.")
  private @Nullable Integer year;

  @Option(
      names = "--month",
      paramLabel = "N",
      description = "From 1 to 12 (default: the whole year).")
  private @Nullable Integer month;

  @Option(
      names = "--weather",
      paramLabel = "PRODUCT",
      description =
          "Hourly weather, to add up the deposition: open-meteo (small, non-commercial) or nldas"
              + " (1.4 GB a month).")
  private @Nullable Weather weather;

  @Option(
      names = "--no-login",
      description = "Take LAI and NO2 from open copies; NO2 ends in May 2020.")
  private boolean noLogin;

  @Option(names = "--into", paramLabel = "DIR", description = "The folder to fill (default: data).")
  private Path into = Path.of("data");

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "INPUT",
      description = "Some of fia, nlcd, lai, no2, weather, monitors.")
  private List<Order.Input> only = new ArrayList<>();

  @Option(
      names = "--no2",
      paramLabel = "PRODUCT",
      description = "omno2d (default), or behr, which you bring.")
  private No2Product no2 = No2Product.OMNO2D;

  @Option(
      names = "--no2-version",
      paramLabel = "N",
      description = "OMNO2d's 003 or 004 (default: the one with more days).")
  private @Nullable String no2Version;

  @Option(
      names = "--land-cover-year",
      paramLabel = "N",
      description = "Default: --year, at most " + NlcdTiles.LAST_YEAR + ".")
  private @Nullable Integer landCoverYear;

  @Option(names = "--dry-run", description = "Print the plan; use no network and write nothing.")
  private boolean dryRun;

  @Option(names = "--run", description = "Make the maps when all is fetched.")
  private boolean thenRun;

  @Option(
      names = "--probe",
      description = "Only ask each service for one small thing, and say which work.")
  private boolean probe;

  @Mixin private ThreadsOption threads;
  @Mixin private FetchAddresses addresses;

  private enum No2Product {
    OMNO2D,
    BEHR
  }

  @Override
  public void run() {
    if (probe) {
      probe();
      return;
    }
    if (state == null || year == null) {
      throw new InputException("fetch needs --state and --year, as in --state RI --year 2019.");
    }
    Order order = order(state, year);
    Fetch fetch = new Fetch(order);
    Workers workers = threads.workers();
    PrintWriter out = spec.commandLine().getOut();
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    fetch.plan().forEach(dryRun ? out::println : terminal::say);
    if (dryRun) {
      return;
    }
    Fetch.Fetched fetched = fetch.run(System.getenv(), Retries.real(terminal::say), terminal);
    fetched.summary().forEach(out::println);
    if (thenRun) {
      out.flush();
      Summary.of(MapRun.local(false, workers, terminal).run(Request.of(fetched.runFile())))
          .forEach(out::println);
    } else {
      out.println(fetched.next());
    }
  }

  private void probe() {
    if (state != null || year != null || dryRun || thenRun) {
      throw new InputException(
          "--probe only tries the services. Leave out --state, --year, --dry-run and --run.");
    }
    PrintWriter out = spec.commandLine().getOut();
    Probe asking =
        new Probe(addresses.services(), System.getenv(), Retries.real(line -> {}).sleep());
    out.println(Probe.heading());
    List<Probe.Finding> findings = asking.run(noLogin);
    findings.forEach(finding -> out.println(finding.line()));
    out.flush();
    if (findings.stream().anyMatch(finding -> finding.verdict() == Probe.Verdict.FAILS)) {
      throw new UncheckedIOException(
          "not all services work",
          new IOException("the lines above hold no secret, and can go into a bug report"));
    }
  }

  private Order order(String state, int year) {
    YearMonth now = YearMonth.now(ZoneOffset.UTC);
    FetchPeriod wanted = span(year, now);
    if (only.contains(Order.Input.WEATHER) && weather == null) {
      throw new InputException(
          "--only names weather, but no product is chosen. Add --weather nldas or --weather"
              + " open-meteo.");
    }
    if (thenRun && wanted.isYear() && weather == null) {
      throw new InputException(
          "--run needs a year's hourly weather. Add --weather open-meteo, or choose one month with"
              + " --month.");
    }
    return new Order(
        county == null ? Place.ofState(state) : Place.ofState(state).county(county),
        wanted,
        landCoverYear == null
            ? Math.min(year, NlcdTiles.LAST_YEAR)
            : (int)
                Options.within(
                    "--land-cover-year", landCoverYear, NlcdTiles.FIRST_YEAR, now.getYear()),
        into,
        Set.copyOf(only.isEmpty() ? List.of(Order.Input.values()) : only),
        new Order.Choices(
            noLogin,
            no2 == No2Product.BEHR,
            Optional.ofNullable(no2Version),
            Optional.ofNullable(weather)),
        addresses.services());
  }

  /** A period's hours are added up, so it must have ended. */
  private FetchPeriod span(int year, YearMonth now) {
    int checked = (int) Options.within("--year", year, NlcdTiles.FIRST_YEAR, now.getYear());
    if (month == null) {
      if (checked == now.getYear()) {
        throw new InputException(
            "--year "
                + year
                + " has not ended. Choose an earlier year, or one month with --month.");
      }
      return FetchPeriod.ofYear(checked);
    }
    YearMonth wanted = YearMonth.of(checked, (int) Options.within("--month", month, 1, 12));
    if (wanted.isAfter(now) || (wanted.equals(now) && weather != null)) {
      throw new InputException(
          "--year and --month give "
              + wanted
              + ", which has not "
              + (wanted.isAfter(now) ? "begun" : "ended, as --weather needs")
              + ". Choose an earlier month.");
    }
    return FetchPeriod.of(wanted);
  }
}
