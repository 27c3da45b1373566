package org.leafsink.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.IoFailure;
import org.leafsink.region.Counties;
import org.leafsink.region.Feature;
import org.leafsink.region.Outlines;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Write a commented run file to start from.",
    footer = "%nExample: leafsink init lane.toml --state OR --county Lane")
final class InitCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      defaultValue = "run.toml",
      paramLabel = "FILE.toml",
      description = "The file to write (default: run.toml).")
  private Path file;

  @Option(
      names = "--state",
      paramLabel = "STATE",
      description = "The state to map, by postal code or name (default: CA).")
  private String state = "CA";

  @Option(
      names = "--county",
      paramLabel = "NAME",
      description = "A county of that state, by name or FIPS code; may be repeated.")
  private List<String> counties = new ArrayList<>();

  @Override
  public void run() {
    String text = template();
    try {
      if (file.getParent() != null && !Files.isDirectory(file.getParent())) {
        Files.createDirectories(file.getParent());
      }
      Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      if (!Faults.isWrongPath(file, e)) {
        throw new IoFailure("write " + file, e);
      }
      throw new InputException(
          file
              + (Files.exists(file) ? " exists already" : " cannot be written: " + Faults.reason(e))
              + ". Give another name.");
    }
    spec.commandLine()
        .getOut()
        .println("Wrote " + file + ". Name your inputs in it, then: leafsink check " + file);
  }

  /** Returns the commented file, with the place filled in. */
  private String template() {
    List<Feature> states;
    try {
      states = Outlines.states(List.of(state));
    } catch (IllegalArgumentException e) {
      throw new InputException("--state " + e.getMessage());
    }
    String code = states.size() == 1 ? states.get(0).attribute("STATE") : Outlines.CONUS;
    String text =
        withLine(
            Text.resource(InitCommand.class, "run.toml"),
            "state",
            "state = \"" + code + "\"",
            "or a list of states, or \"CONUS\"");
    if (!code.equals("CA")) {
      text =
          text.replace("\"CA_", "\"" + (states.size() == 1 ? code : "??") + "_")
              .replace(
                  "# crs = \"EPSG:3310\"                 # for California; EPSG:5070 elsewhere",
                  "# crs = \"EPSG:5070\"                 # EPSG:3310 for California");
    }
    if (counties.isEmpty()) {
      return text;
    }
    try {
      Counties.named(counties, states);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--county "
              + e.getMessage()
              + (spec.commandLine().getParseResult().hasMatchedOption("--state")
                  ? ""
                  : " For another state, add --state."));
    }
    return withLine(
        text,
        "# county",
        "county = " + new Json(counties.size() == 1 ? counties.get(0) : counties).compact(),
        "one or several; remove it for the whole state");
  }

  private static String withLine(String text, String start, String setting, String comment) {
    return text.replaceFirst(
        "(?m)^" + start + " = .*",
        Matcher.quoteReplacement(Numbers.format("%-35s # %s", setting, comment)));
  }
}
