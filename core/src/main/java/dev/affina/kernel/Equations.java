package dev.affina.kernel;

import dev.affina.error.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Collects the equations of an {@link AffineGarch} kernel. Heston-Nandi reads:
 *
 * <pre>{@code
 * Equations model = new Equations();
 * Term h = model.state("h");
 * Shock z = model.returnShock(h);
 * model.next(h, Term.constant(omega).plus(beta, h).plus(alpha, z.news(gamma)));
 * return model.kernel(lambda);
 * }</pre>
 */
public final class Equations {

  private final List<String> names = new ArrayList<>(4);
  private final List<Term> states = new ArrayList<>(4);
  private final List<@Nullable Term> updates = new ArrayList<>(4);
  private final List<Shock> shocks = new ArrayList<>(2);
  private OptionalInt rateState = OptionalInt.empty();

  public Equations() {}

  /** Declares the next state. */
  public Term state(String name) {
    if (names.contains(name)) {
      throw new InvalidInputException(
          "State " + name + " is declared twice; give each its own name.");
    }
    Term state = Term.state(names.size());
    names.add(name);
    states.add(state);
    updates.add(null);
    return state;
  }

  /** Declares the state that is the rate of the coming step, which is then no longer given. */
  public Term rate(String name) {
    if (rateState.isPresent()) {
      throw new InvalidInputException("State " + name + " is a second rate; declare only one.");
    }
    rateState = OptionalInt.of(names.size());
    return state(name);
  }

  /** Declares a shock that moves the return. Its variance is a sum of multiples of states. */
  public Shock returnShock(Term variance) {
    return addShock(variance, true);
  }

  /** Declares a shock that moves only the states. */
  public Shock stateShock(Term variance) {
    return addShock(variance, false);
  }

  /** Sets a state's value after one step. */
  public void next(Term state, Term value) {
    int index = states.indexOf(state);
    if (index < 0) {
      throw new InvalidInputException(
          "The first argument of next must be a term that state returned.");
    }
    updates.set(index, value);
  }

  /** Completes the kernel with the mean return {@code r + λh}. */
  public AffineGarch kernel(double lambda) {
    int size = names.size();
    double[] w = new double[size];
    double[][] m = new double[size][];
    double[][] a = new double[shocks.size()][size];
    double[][] b = new double[shocks.size()][size];
    for (int i = 0; i < size; i++) {
      Term update = updates.get(i);
      if (update == null) {
        throw new InvalidInputException(
            "State " + names.get(i) + " has no equation; call next for it.");
      }
      w[i] = update.intercept();
      m[i] = update.onStates(size);
      for (int j = 0; j < shocks.size(); j++) {
        a[j][i] = update.onSquare(j);
        b[j][i] = update.onInnovation(j);
      }
    }
    List<AffineGarch.Loading> loadings = new ArrayList<>(shocks.size());
    boolean returnIsRandom = false;
    for (int j = 0; j < shocks.size(); j++) {
      Shock shock = shocks.get(j);
      loadings.add(
          new AffineGarch.Loading(a[j], b[j], shock.variance().onStates(size), shock.inReturn()));
      returnIsRandom |= shock.inReturn();
    }
    if (!returnIsRandom) {
      throw new InvalidInputException("No shock moves the return; declare one with returnShock.");
    }
    return new AffineGarch(names, w, m, loadings, lambda, rateState);
  }

  private Shock addShock(Term variance, boolean inReturn) {
    if (!variance.hasOnlyStates()) {
      throw new InvalidInputException(
          "The variance of a shock must be a sum of multiples of states; make its constant a"
              + " state.");
    }
    Shock shock = new Shock(shocks.size(), variance, inReturn);
    shocks.add(shock);
    return shock;
  }
}
