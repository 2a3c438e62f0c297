package dev.affina.pricing.internal.valuation;

import dev.affina.engine.Integrator;
import dev.affina.engine.Pricer;
import dev.affina.error.AffinaException;
import dev.affina.internal.Loadings;
import dev.affina.option.Maturity;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The quotes of a batch that share a date and a maturity, and so one state and one integrand. */
final class Expiry {

  private final Pricer.Task task;
  private final Dynamics dynamics;
  private final Key key;
  private final List<Run> runs = new ArrayList<>();
  private double[] state = {};
  private double[] strikes = {};
  private double[] underlyingLoadings = {};
  private double underlying = 1;
  private int size;

  private record Key(Optional<LocalDate> date, double maturity) {}

  /** Consecutive quotes with one market: the usual order of a file, and cheap to recognise. */
  private record Run(int from, int to, double spot, double prepaidForward, double discount) {}

  private Expiry(Pricer.Task task, Dynamics dynamics, Key key) {
    this.task = task;
    this.dynamics = dynamics;
    this.key = key;
  }

  static Collection<Expiry> group(Pricer.Task task, Dynamics dynamics) {
    Map<Key, Expiry> expiries = new LinkedHashMap<>();
    List<Quote> quotes = task.quotes();
    int from = 0;
    while (from < quotes.size()) {
      Quote first = quotes.get(from);
      int to = from + 1;
      while (to < quotes.size() && sameRun(first, quotes.get(to))) {
        to++;
      }
      Maturity maturity = first.option().maturity();
      double discount = first.market().discount(maturity.years());
      Expiry expiry =
          expiries.computeIfAbsent(
              new Key(first.date(), dynamics.clock(maturity)),
              key -> new Expiry(task, dynamics, key));
      expiry.runs.add(
          new Run(
              from,
              to,
              first.market().spot(),
              dynamics.prepaidForward(first.market(), maturity.years()),
              dynamics.ownRate() ? 1 : discount));
      expiry.size += to - from;
      from = to;
    }
    return expiries.values();
  }

  private static boolean sameRun(Quote first, Quote second) {
    return first.option().maturity().equals(second.option().maturity())
        && first.market().equals(second.market())
        && first.date().equals(second.date());
  }

  /**
   * Finds the state. Returns true if the outcomes are then known: there is none, or no time left.
   */
  boolean settleWithoutIntegral(Valuation[] valuations) {
    try {
      state = stateIn(task);
    } catch (AffinaException noState) {
      for (Run run : runs) {
        for (int i = run.from(); i < run.to(); i++) {
          valuations[i] = new Refusal(task.quotes().get(i), String.valueOf(noState.getMessage()));
        }
      }
      return true;
    }
    underlyingLoadings = dynamics.underlying(key.maturity(), state);
    underlying = Math.exp(Loadings.at(underlyingLoadings, state));
    strikes = new double[size];
    int k = 0;
    for (Run run : runs) {
      double scale = run.discount() / (run.prepaidForward() * underlying);
      for (int i = run.from(); i < run.to(); i++) {
        strikes[k++] = task.quotes().get(i).option().strike() * scale;
      }
    }
    if (key.maturity() == 0) {
      settle(payoffs(), Bond.unit(state.length), valuations);
    }
    return key.maturity() == 0;
  }

  /** The slice for an underlying whose prepaid forward is 1. */
  Integrator.Slice slice() {
    return new Integrator.Slice(key.maturity(), state, strikes);
  }

  double greatestPrepaidForwardOverSpot() {
    double greatest = 0;
    for (Run run : runs) {
      greatest = Math.max(greatest, run.prepaidForward() / run.spot());
    }
    return greatest;
  }

  void settle(Integrator.Calls calls, Bond bond, Valuation[] valuations) {
    int k = 0;
    for (Run run : runs) {
      Priced.Source source =
          new Priced.Source(
              task,
              calls,
              strikes,
              bond,
              dynamics.ownRate(),
              run.spot(),
              run.prepaidForward() * underlying,
              underlyingLoadings);
      for (int i = run.from(); i < run.to(); i++) {
        valuations[i] = Priced.of(task.quotes().get(i), source, k++);
      }
    }
  }

  double[] stateIn(Pricer.Task other) {
    return other.states().apply(key.date()).toArray();
  }

  /** Puts rows of changes in this slice's calls into currency, and into the order of the quotes. */
  void writeChanges(double[][] ofCalls, double[][] ofQuotes) {
    for (int row = 0; row < ofQuotes.length; row++) {
      int k = 0;
      for (Run run : runs) {
        for (int i = run.from(); i < run.to(); i++) {
          ofQuotes[row][i] = run.prepaidForward() * ofCalls[row][k++];
        }
      }
    }
  }

  /** The limits at expiry. Delta is ½ at the strike, and gamma is given as 0. */
  private Integrator.Calls payoffs() {
    Integrator.Calls calls = Integrator.Calls.blank(slice(), Optional.empty());
    for (int k = 0; k < size; k++) {
      calls.prices()[k] = Math.max(0, 1 - strikes[k]);
      calls.deltas()[k] = (1 + Math.signum(1 - strikes[k])) / 2;
      calls.errorBounds()[k] = strikes[k] == 1 ? 0 : Math.ulp(1 + strikes[k]);
    }
    return calls;
  }
}
