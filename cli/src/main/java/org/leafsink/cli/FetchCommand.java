package org.leafsink.cli;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.leafsink.fetch.Fetch;
import org.leafsink.fetch.FetchPeriod;
import org.leafsink.fetch.NlcdTiles;
import org.leafsink.fetch.Order;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Download a state's inputs for a month or a year, and write their run file.",
    footer = {
      "%nLAI, NO2 and weather need an Earthdata login, in EARTHDATA_TOKEN or ~/.netrc.",
      "%nExample: leafsink fetch --state OR --year 2019 --month 6 --into oregon"
    })
final class FetchCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--state",
      required = true,
      paramLabel = "NAME",
      description = "A postal code or name.")
  private String state = "";

  @Option(names = "--year", required = true, paramLabel = "N", description = "As in 2019.")
  private int year;

  @Option(
      names = "--month",
      paramLabel = "N",
      description = "From 1 to 12 (default: the whole year).")
  private @Nullable Integer month;

  @Option(
      names = "--weather",
      paramLabel = "PRODUCT",
      description = "nldas: hourly weather, about 1.4 GB a month, to add up the deposition.")
  private @Nullable WeatherProduct weather;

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
      names = "--land-cover-year",
      paramLabel = "N",
      description = "Default: --year, at most " + NlcdTiles.LAST_YEAR + ".")
  private @Nullable Integer landCoverYear;

  @Option(names = "--dry-run", description = "Print the plan; use no network and write nothing.")
  private boolean dryRun;

  @Option(
      names = "--fia-url",
      paramLabel = "URL",
      description = "DataMart's folder of tables.",
      defaultValue = "${env:LEAFSINK_FIA_URL:-https://apps.fs.usda.gov/fia/datamart/CSV}")
  private String fiaUrl = "";

  @Option(
      names = "--nlcd-url",
      paramLabel = "URL",
      description = "Annual NLCD's coverage service.",
      defaultValue =
          "${env:LEAFSINK_NLCD_URL:-https://dmsdata.cr.usgs.gov/geoserver/mrlc_Land-Cover-Native_conus_year_data/wcs}")
  private String nlcdUrl = "";

  @Option(
      names = "--cmr-url",
      paramLabel = "URL",
      description = "NASA's search.",
      defaultValue = "${env:LEAFSINK_CMR_URL:-https://cmr.earthdata.nasa.gov}")
  private String cmrUrl = "";

  @Option(
      names = "--login-url",
      paramLabel = "URL",
      description = "Earthdata Login.",
      defaultValue = "${env:LEAFSINK_LOGIN_URL:-https://urs.earthdata.nasa.gov}")
  private String loginUrl = "";

  @Option(
      names = "--epa-url",
      paramLabel = "URL",
      description = "EPA's folder of monitors' files.",
      defaultValue = "${env:LEAFSINK_EPA_URL:-https://aqs.epa.gov/aqsweb/airdata}")
  private String epaUrl = "";

  @Option(
      names = "--token-url",
      paramLabel = "URL",
      description = "A further server that may see the token; may be repeated.")
  private List<String> tokenUrls = new ArrayList<>();

  private enum No2Product {
    OMNO2D,
    BEHR
  }

  private enum WeatherProduct {
    NLDAS
  }

  @Override
  public void run() {
    Order order = order();
    Fetch fetch = new Fetch(order);
    PrintWriter out = spec.commandLine().getOut();
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    fetch.plan().forEach(dryRun ? out::println : terminal::say);
    if (!dryRun) {
      fetch.run(System.getenv(), Retries.real(terminal::say), terminal).forEach(out::println);
    }
  }

  private Order order() {
    YearMonth now = YearMonth.now(ZoneOffset.UTC);
    FetchPeriod wanted = span(now);
    if (only.contains(Order.Input.WEATHER) && weather == null) {
      throw new InputException(
          "--only names weather, but no product is chosen. Add --weather nldas.");
    }
    return new Order(
        Order.state(state),
        wanted,
        landCoverYear == null
            ? Math.min(year, NlcdTiles.LAST_YEAR)
            : (int)
                Options.within(
                    "--land-cover-year", landCoverYear, NlcdTiles.FIRST_YEAR, now.getYear()),
        into,
        Set.copyOf(only.isEmpty() ? List.of(Order.Input.values()) : only),
        no2 == No2Product.BEHR,
        weather == WeatherProduct.NLDAS,
        new Order.Services(
            base("--fia-url", fiaUrl),
            base("--nlcd-url", nlcdUrl),
            base("--cmr-url", cmrUrl),
            base("--login-url", loginUrl),
            base("--epa-url", epaUrl),
            tokenUrls.stream().map(url -> base("--token-url", url)).toList()));
  }

  /** A period's hours are added up, so it must have ended. */
  private FetchPeriod span(YearMonth now) {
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

  private static URI base(String option, String text) {
    return Http.address(text.strip().replaceFirst("/+$", ""))
        .filter(
            uri -> uri.getQuery() == null && uri.getFragment() == null && uri.getUserInfo() == null)
        .orElseThrow(
            () ->
                new InputException(
                    option
                        + " is not a base address. Write it as https://host/folder, without a query"
                        + " or a login."));
  }
}
