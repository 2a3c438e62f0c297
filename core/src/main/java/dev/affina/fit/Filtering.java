package dev.affina.fit;

import dev.affina.data.Observations;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.model.State;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The states that a filter recovers from data, and the likelihood of those data. */
public final class Filtering {

  private final Observations data;
  private final List<String> stateNames;
  private final double[][] states;
  private final double[] residuals;
  private final double logLikelihood;

  /**
   * Collects a filter's results.
   *
   * @param states for each state, its value before each observation and then after the last
   * @param residuals each observation's standardised residual
   */
  public Filtering(
      Observations data,
      List<String> stateNames,
      double[][] states,
      double[] residuals,
      double logLikelihood) {
    this.data = data;
    this.stateNames = List.copyOf(stateNames);
    this.states = Matrices.copy(states);
    this.residuals = residuals.clone();
    this.logLikelihood = logLikelihood;
  }

  public Observations data() {
    return data;
  }

  public double logLikelihood() {
    return logLikelihood;
  }

  /** Each observation's residual over its conditional standard deviation. */
  public double[] residuals() {
    return residuals.clone();
  }

  /** The state known after the first {@code count} observations; 0 gives the first state. */
  public State stateAfter(int count) {
    Checks.between("The number of observations", count, 0, data.size());
    double[] values = new double[states.length];
    Arrays.setAll(values, i -> states[i][count]);
    return State.of(stateNames, values);
  }

  /** The state known at the last close. */
  public State lastState() {
    return stateAfter(data.size());
  }

  /** The state known at a date's close. It is an error if no observation ends on that date. */
  public State stateOn(LocalDate date) {
    int index = Collections.binarySearch(data.dates(), date);
    if (index < 0) {
      throw new InvalidInputException(
          "None of the returns ("
              + Text.span(data.size(), data.dates())
              + ") ends on "
              + date
              + ", so that date has no state.");
    }
    return stateAfter(index + 1);
  }
}
