package dev.affina;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.model.State;
import java.util.List;
import java.util.Set;

/** The states that a model's kernel can be in. */
record StateSpace(ModelFamily family, Kernel kernel, List<String> names) {
  double[] longRun() {
    if (!kernel.isStationary()) {
      throw new InvalidInputException(
          "The largest persistence is "
              + Text.number(kernel.spectralRadius(), 6)
              + ", so there is no long-run state to start from; lower it below 1 or, for pricing,"
              + " give a state.");
    }
    return kernel.longRunState();
  }

  /** The state in the kernel's order, if the kernel can start from it. */
  State checked(State given) {
    if (!given.names().equals(names) && !Set.copyOf(given.names()).equals(Set.copyOf(names))) {
      throw new InvalidInputException(
          "The state has "
              + Text.list(given.names(), "and")
              + ", but "
              + family.id()
              + " needs "
              + Text.list(names, "and")
              + ".");
    }
    double[] values =
        given.names().equals(names)
            ? given.toArray()
            : names.stream().mapToDouble(given::get).toArray();
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        Checks.finite("State " + names.get(i), values[i]);
      }
    }
    kernel.checkState(values);
    return State.of(names, values);
  }
}
