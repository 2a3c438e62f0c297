package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.error.AffinaException;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.Objective;
import dev.affina.simulation.Measure;
import dev.affina.simulation.SimulationOptions;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code affina} command. */
@Command(
    name = "affina",
    description = "Fits asset-price models to market data and prices with them.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    abbreviateSynopsis = true)
public final class Main {

  static final int DONE = 0;
  static final int BUG = 1;
  static final int BAD_INPUT = 2;
  static final int NUMERICAL_FAILURE = 3;

  private static final List<Class<? extends Action>> COMMANDS =
      List.of(
          DemoCommand.class,
          ModelsCommand.class,
          DescribeCommand.class,
          FitCommand.class,
          CalibrateCommand.class,
          FilterCommand.class,
          CompareCommand.class,
          BacktestCommand.class,
          BatchCommand.class,
          PriceCommand.class,
          RollCommand.class,
          SimulateCommand.class,
          CurveCommand.class,
          ForecastCommand.class,
          ImpliedVolCommand.class,
          PanelCommand.class,
          DistributionCommand.class,
          IndexForecastCommand.class,
          ConvertCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    // Nothing here needs generated classes, and generating them slows the start.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    System.exit(run(arguments, writer(System.out), writer(System.err)));
  }

  /** Runs a command and returns its exit status. */
  static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    CommandLine commandLine = new CommandLine(new Main());
    commandsFor(arguments).forEach(commandLine::addSubcommand);
    boolean debug = List.of(arguments).contains("--debug");
    configured(commandLine)
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler((error, given) -> usageError(error, err))
        .setExecutionExceptionHandler((error, command, parsed) -> failure(error, debug, err));
    try {
      if (arguments.length == 0) {
        commandLine.usage(err);
        return BAD_INPUT;
      }
      return commandLine.execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println(
          "affina: There is not enough memory; allow more with JAVA_OPTS=-Xmx8g, or give less"
              + " data.");
      return BAD_INPUT;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Has a command line read values as every command does. */
  static CommandLine configured(CommandLine commandLine) {
    return commandLine
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(LocalDate.class, Converters::date)
        .registerConverter(Objective.class, text -> Converters.choice(Objective.class, text))
        .registerConverter(Measure.class, text -> Converters.choice(Measure.class, text))
        .registerConverter(
            SimulationOptions.Method.class,
            text -> Converters.choice(SimulationOptions.Method.class, text))
        .registerConverter(
            SimulationOptions.Scheme.class,
            text -> Converters.choice(SimulationOptions.Scheme.class, text))
        .registerConverter(Double.class, Converters::number)
        .registerConverter(double.class, Converters::number);
  }

  /** Reading a command's annotations is slow, so only the one that was asked for is loaded. */
  private static List<Class<? extends Action>> commandsFor(String[] arguments) {
    String wanted = arguments.length == 0 ? "" : arguments[0].replace("-", "") + "Command";
    List<Class<? extends Action>> named =
        COMMANDS.stream()
            .filter(command -> command.getSimpleName().equalsIgnoreCase(wanted))
            .toList();
    return named.isEmpty() ? COMMANDS : named;
  }

  private static int usageError(ParameterException error, PrintWriter err) {
    String problem = String.valueOf(error.getMessage()).replaceFirst("^Error: ", "");
    err.println(
        "affina: "
            + problem
            + "; see '"
            + error.getCommandLine().getCommandSpec().qualifiedName()
            + " --help'.");
    return BAD_INPUT;
  }

  private static int failure(Exception error, boolean debug, PrintWriter err) {
    if (debug) {
      error.printStackTrace(err);
    }
    if (error instanceof AffinaException) {
      err.println("affina: " + error.getMessage());
      return error instanceof InvalidInputException ? BAD_INPUT : NUMERICAL_FAILURE;
    }
    err.println("affina: Something failed unexpectedly (" + error + "); --debug shows where.");
    return BUG;
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)));
  }

  /** The answer to {@code --version}. */
  static final class Version implements CommandLine.IVersionProvider {

    @Override
    public String[] getVersion() {
      return new String[] {"affina " + Affina.version()};
    }
  }
}
