package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.batch.Input;
import dev.affina.batch.Job;
import dev.affina.error.InvalidInputException;
import java.util.List;
import picocli.CommandLine;

/** The arguments of {@code batch}, for a program that runs the same job elsewhere. */
public final class BatchArguments {
  private final BatchCommand command;

  private BatchArguments(BatchCommand command) {
    this.command = command;
  }

  /** What follows the word {@code batch}. */
  public static BatchArguments parse(List<String> arguments) {
    BatchCommand command = new BatchCommand();
    try {
      Main.configured(new CommandLine(command)).parseArgs(arguments.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new InvalidInputException(e.getMessage() + "; see 'affina batch --help'.", e);
    }
    return new BatchArguments(command);
  }

  public Job job(Affina affina) {
    return command.job(affina);
  }

  public Input input() {
    return command.input();
  }
}
