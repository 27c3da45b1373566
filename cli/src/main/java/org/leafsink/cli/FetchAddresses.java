package org.leafsink.cli;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.leafsink.fetch.Order;
import org.leafsink.fetch.http.Http;
import org.leafsink.input.InputException;
import picocli.CommandLine.Option;

/** The options that say where the services are. */
final class FetchAddresses {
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
      names = "--planetary-url",
      paramLabel = "URL",
      description = "The Planetary Computer's API.",
      defaultValue = "${env:LEAFSINK_PLANETARY_URL:-https://planetarycomputer.microsoft.com/api}")
  private String planetaryUrl = "";

  @Option(
      names = "--omi-url",
      paramLabel = "URL",
      description = "The open copy of OMI's NO2.",
      defaultValue = "${env:LEAFSINK_OMI_URL:-https://omi-no2-nasa.s3.amazonaws.com}")
  private String omiUrl = "";

  @Option(
      names = "--open-meteo-url",
      paramLabel = "URL",
      description = "Open-Meteo's archive.",
      defaultValue =
          "${env:LEAFSINK_OPEN_METEO_URL:-https://archive-api.open-meteo.com/v1/archive}")
  private String openMeteoUrl = "";

  @Option(
      names = "--token-url",
      paramLabel = "URL",
      description = "A further server that may see the token; may be repeated.")
  private List<String> tokenUrls = new ArrayList<>();

  Order.Services services() {
    return new Order.Services(
        base("--fia-url", fiaUrl),
        base("--nlcd-url", nlcdUrl),
        base("--cmr-url", cmrUrl),
        base("--login-url", loginUrl),
        base("--epa-url", epaUrl),
        base("--planetary-url", planetaryUrl),
        base("--omi-url", omiUrl),
        base("--open-meteo-url", openMeteoUrl),
        tokenUrls.stream().map(url -> base("--token-url", url)).toList());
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
