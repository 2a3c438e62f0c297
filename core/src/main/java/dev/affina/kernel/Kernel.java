package dev.affina.kernel;

import dev.affina.error.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A model's dynamics at fixed parameter values. Implementations are immutable. */
public interface Kernel {

  /** The kind in words, such as "affine GARCH". */
  String kind();

  /** The names of the states. Every state array is in this order. */
  List<String> stateNames();

  /** The rates at which shocks to the variance die out, per step, largest in size first. */
  double[] persistences();

  /** The state's long-run mean. It has meaning only if the kernel {@link #isStationary}. */
  double[] longRunState();

  /** The variance of the next step's return in a given state. */
  double variance(double[] state);

  /** Throws {@link InvalidInputException} if the process cannot start from this state. */
  void checkState(double[] state);

  /** The size of the largest persistence. */
  default double spectralRadius() {
    double[] persistences = persistences();
    return persistences.length == 0 ? 0 : Math.abs(persistences[0]);
  }

  default boolean isStationary() {
    return spectralRadius() < 1;
  }

  /** Whether a filter starts from the long-run mean, and so needs the kernel to be stationary. */
  default boolean startsFromLongRun() {
    return true;
  }

  /**
   * Today's state, if the parameters include it. A model then starts there, not at the long-run
   * mean.
   */
  default Optional<double[]> stateInParameters() {
    return Optional.empty();
  }

  /** The index of the state that is the short rate; empty if the market gives the rate. */
  default OptionalInt rateState() {
    return OptionalInt.empty();
  }

  /** What a user should know before trusting numbers from these dynamics, a sentence each. */
  default List<String> warnings() {
    return List.of();
  }

  /** Whether a maturity is read in years, and not in whole steps. */
  default boolean inContinuousTime() {
    return false;
  }
}
