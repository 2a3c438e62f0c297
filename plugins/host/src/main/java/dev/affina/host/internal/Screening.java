package dev.affina.host.internal;

import static java.util.Objects.requireNonNull;

import dev.affina.data.Returns;
import dev.affina.engine.Densities;
import dev.affina.engine.Engine;
import dev.affina.engine.Estimator;
import dev.affina.engine.Filter;
import dev.affina.engine.Forecaster;
import dev.affina.engine.Pricer;
import dev.affina.engine.Simulator;
import dev.affina.error.AffinaException;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import dev.affina.kernel.CharacteristicFunction;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.recursion.Part;
import java.security.CodeSource;
import java.util.ServiceConfigurationError;
import java.util.function.Consumer;

/**
 * Tries out what comes from outside, so that a fault is reported by name and stops nothing else.
 */
final class Screening {
  private Screening() {}

  /** Built-in providers are tested already, and trying them would slow every start. */
  static boolean isBuiltIn(Object provider) {
    String name = provider.getClass().getName();
    return name.startsWith("dev.affina.") && name.contains(".internal.");
  }

  /** A class with the jar or folder that it came from. */
  static String name(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return type.getName()
        + (source == null || source.getLocation() == null
            ? ""
            : " in " + source.getLocation().getPath().replaceFirst(".*/(?=.)", ""));
  }

  /** Runs a provider's code, and turns whatever it throws into a problem. */
  static void attempt(Class<?> provider, Consumer<String> problems, Runnable code) {
    try {
      code.run();
    } catch (RuntimeException
        | ServiceConfigurationError
        | LinkageError
        | AssertionError
        | StackOverflowError thrown) {
      Throwable cause = thrown;
      while ((cause instanceof ServiceConfigurationError
              || cause instanceof ExceptionInInitializerError)
          && cause.getCause() != null) {
        cause = cause.getCause();
      }
      String reason =
          cause instanceof AffinaException
              ? Text.clause(cause.getMessage())
              : "it threw " + cause + ".";
      problems.accept(name(provider) + " is ignored, because " + reason);
    }
  }

  /** The id of a provider of any kind, if it answers what is asked of every such provider. */
  static String idOf(Object provider) {
    String id =
        provider instanceof ModelProvider model
            ? model.id()
            : provider instanceof Part part ? part.id() : ((Engine) provider).id();
    if (isBuiltIn(provider)) {
      return id;
    }
    if (!requireNonNull(id, "id").matches("[a-z0-9]+(-[a-z0-9]+)*")) {
      throw new InvalidInputException(
          "Its id is '" + id + "', but it must be lower-case words joined by hyphens.");
    }
    if (provider instanceof Part part) {
      requireNonNull(part.description(), "description");
    }
    if (provider instanceof Engine engine) {
      tryOut(engine);
    }
    return id;
  }

  /** Asks what a list of the installed models asks. */
  static void tryOut(ModelProvider model) {
    requireNonNull(model.description(), "description");
    requireNonNull(model.kernel(model.parameters().typical(ordinary())), "kernel");
  }

  /** Every engine is asked about every model, so one that cannot say no would stop them all. */
  private static void tryOut(Engine engine) {
    Kernel any = CharacteristicFunction.of((phi, years) -> phi.multiply(0));
    engine.priority();
    if (engine instanceof Pricer pricer) {
      pricer.accepts(any);
    } else if (engine instanceof Simulator simulator) {
      simulator.accepts(any);
    } else if (engine instanceof Densities densities) {
      densities.accepts(any);
    } else if (engine instanceof Forecaster forecaster) {
      forecaster.accepts(any);
    } else if (engine instanceof Filter filter) {
      filter.accepts(any, ordinary());
    } else if (engine instanceof Estimator estimator) {
      estimator.accepts(any, ordinary());
    }
  }

  private static Returns ordinary() {
    return Returns.of(0.01, -0.01);
  }
}
