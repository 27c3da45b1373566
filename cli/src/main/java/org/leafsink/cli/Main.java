package org.leafsink.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.TemporaryFolder;
import org.leafsink.jobs.reuse.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
    name = "leafsink",
    description = "Maps how fast forests take NO2 out of the air.",
    footer = "%nExample: leafsink demo%nEach command has its own --help.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    versionProvider = Main.class)
public final class Main implements CommandLine.IVersionProvider {
  private static final int WRONG_INPUT = 2;
  private static final int FAILED = 1;
  private static final Set<String> MODELS =
      Set.of("chamber", "leaf", "column", "box", "reproduce", "tower");

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // Else picocli searches every jar for Groovy, and loads the types of SQL.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*");
    Stopping stopping = new Stopping();
    int status;
    try {
      status =
          execute(
              new PrintWriter(System.out, true, terminalCharset()),
              stopping.muted(new PrintWriter(System.err, true, terminalCharset())),
              args);
    } finally {
      stopping.finish();
    }
    handOverClassList(
        status == 0 && !List.of(args).contains("--help") && !List.of(args).contains("-h"));
    System.exit(status);
  }

  /** The launcher makes its class archive from the list of a run that went all the way through. */
  private static void handOverClassList(boolean complete) {
    String list = System.getProperty("leafsink.classList");
    if (list != null
        && !(complete
            && new File(list)
                .renameTo(new File(list.replaceFirst("\\.\\d+\\.loading$", ".list"))))) {
      new File(list).delete();
    }
  }

  private static Charset terminalCharset() {
    return File.separatorChar == '/' ? UTF_8 : Charset.defaultCharset();
  }

  /** Runs a command, and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = new CommandLine(new Main());
    Map<String, Class<?>> commands = commands();
    // Building a command takes time, so only the one that is asked for is built.
    Set<String> wanted =
        args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion")
            ? Set.of(args[0])
            : commands.keySet();
    wanted.forEach(name -> line.addSubcommand(name, requireNonNull(commands.get(name))));
    line.getHelpSectionMap()
        .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Main::commandList);
    return execute(line, out, err, args);
  }

  /** Runs a prepared command line with leafsink's messages and exit statuses. */
  public static int execute(CommandLine line, PrintWriter out, PrintWriter err, String... args) {
    line.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    line.setExecutionExceptionHandler((e, unused, parsed) -> report(e, err));
    line.setParameterExceptionHandler(
        (e, unused) -> {
          err.println("error: " + e.getMessage());
          if (e instanceof CommandLine.UnmatchedArgumentException extra
              && !extra.printSuggestions(err)
              && !extra.isUnknownOption()) {
            err.println("If a value holds a space, put quotes around it.");
          }
          err.println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
          return WRONG_INPUT;
        });
    try {
      if (args.length == 0) {
        line.usage(err);
        return WRONG_INPUT;
      }
      TemporaryFolder.clearAbandoned();
      int status = line.execute(args);
      // A PrintWriter keeps its failures to itself until it is asked.
      if (out.checkError()) {
        err.println(
            "error: cannot write the results to standard output. Check that its disk has room, or"
                + " that the program which reads it has not stopped.");
        return status == 0 ? FAILED : status;
      }
      return status;
    } catch (OutOfMemoryError e) {
      err.println(
          "error: out of memory. Allow more, as in LEAFSINK_JAVA_OPTS=-Xmx8g, or use fewer"
              + " --threads.");
      return FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static Map<String, Class<?>> commands() {
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    commands.put("demo", DemoCommand.class);
    commands.put("fetch", FetchCommand.class);
    commands.put("init", InitCommand.class);
    commands.put("check", CheckCommand.class);
    commands.put("run", RunCommand.class);
    commands.put("explain", ExplainCommand.class);
    commands.put("compare", CompareCommand.class);
    commands.put("report", ReportCommand.class);
    commands.put("species", SpeciesCommand.class);
    commands.put("validate", ValidateCommand.class);
    commands.put("chamber", ChamberCommand.class);
    commands.put("batch", BatchCommand.class);
    commands.put("sensitivity", SensitivityCommand.class);
    commands.put("regrid", RegridCommand.class);
    commands.put("velocities", VelocitiesCommand.class);
    commands.put("completion", CompletionCommand.class);
    commands.put("leaf", LeafCommand.class);
    commands.put("column", ColumnCommand.class);
    commands.put("box", BoxCommand.class);
    commands.put("reproduce", ReproduceCommand.class);
    commands.put("tower", TowerCommand.class);
    return commands;
  }

  /** Lists the commands under two headings. */
  private static String commandList(CommandLine.Help help) {
    Map<String, CommandLine.Help> mapping = new LinkedHashMap<>(help.subcommands());
    Map<String, CommandLine.Help> models = new LinkedHashMap<>(mapping);
    mapping.keySet().removeAll(MODELS);
    models.keySet().retainAll(MODELS);
    return help.commandList(mapping)
        + (models.isEmpty() ? "" : "\nLaboratory and process models:\n" + help.commandList(models));
  }

  private static int report(Exception e, PrintWriter err) {
    if (e instanceof InputException input) {
      input.problems().forEach(problem -> err.println("error: " + problem));
      return WRONG_INPUT;
    }
    if (e instanceof UncheckedIOException io) {
      err.println(
          "error: "
              + io.getMessage()
              + ": "
              + Faults.reason(requireNonNull(io.getCause()))
              + "."
              + TemporaryFolder.remedy(io));
    } else {
      err.println("error: leafsink has a fault. Please report what follows.");
      e.printStackTrace(err);
    }
    return FAILED;
  }

  @Override
  public String[] getVersion() {
    return new String[] {"leafsink " + Version.NUMBER};
  }
}
