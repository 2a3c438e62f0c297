package dev.affina.pricing.internal.valuation;

import com.google.auto.service.AutoService;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.engine.ComplexArray;
import dev.affina.engine.Engines;
import dev.affina.engine.Integrator;
import dev.affina.engine.Pricer;
import dev.affina.engine.Transform;
import dev.affina.kernel.Kernel;
import dev.affina.model.State;
import dev.affina.option.CurvePoint;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.Valuation;
import dev.affina.pricing.internal.fourier.Exponents;
import dev.affina.pricing.internal.lanes.Lanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Prices under any kernel that has a transform, with the integrator that the options name. */
@AutoService(Pricer.class)
public final class TransformPricer implements Pricer {

  @Override
  public String id() {
    return "transform";
  }

  @Override
  public int priority() {
    return 1;
  }

  @Override
  public boolean integrates() {
    return true;
  }

  @Override
  public boolean accepts(Kernel kernel) {
    return Dynamics.hasTransform(kernel);
  }

  @Override
  public List<Valuation> price(Task task, Engines engines) {
    Integrator integrator = integrator(task, engines);
    Dynamics dynamics = Dynamics.of(task.kernel(), task.options().futuresLag());
    Valuation[] valuations = new Valuation[task.quotes().size()];
    List<Expiry> live = live(task, dynamics, valuations);
    if (!live.isEmpty()) {
      List<Integrator.Slice> slices = live.stream().map(Expiry::slice).toList();
      Transform transform = dynamics.normalised(leastState(slices));
      List<Integrator.Calls> calls =
          integrator.integrate(transform, slices, task.options().tolerance() / leverage(live));
      List<Bond> bonds = Bond.of(dynamics.ownRate(), transform, slices);
      for (int i = 0; i < live.size(); i++) {
        live.get(i).settle(calls.get(i), bonds.get(i), valuations);
      }
    }
    return Collections.unmodifiableList(Arrays.asList(valuations));
  }

  /** Where the market discounts, a put changes as its call does, and no strike moves. */
  @Override
  public Optional<double[][]> changes(
      Task task, List<Task> neighbours, double tolerance, Engines engines) {
    double lag = task.options().futuresLag();
    Dynamics dynamics = Dynamics.of(task.kernel(), lag);
    List<Expiry> live =
        dynamics.ownRate() ? List.of() : live(task, dynamics, new Valuation[task.quotes().size()]);
    if (live.isEmpty()) {
      return Optional.empty();
    }
    List<Integrator.Slice> slices = live.stream().map(Expiry::slice).toList();
    double[] least = leastState(slices);
    List<Integrator.Neighbour> others =
        neighbours.stream()
            .map(
                other ->
                    new Integrator.Neighbour(
                        Dynamics.of(other.kernel(), lag).transform(least),
                        live.stream().map(expiry -> expiry.stateIn(other)).toList()))
            .toList();
    return integrator(task, engines)
        .changes(dynamics.transform(least), slices, others, tolerance / leverage(live))
        .map(
            bySlice -> {
              double[][] changes = new double[neighbours.size()][task.quotes().size()];
              for (int i = 0; i < live.size(); i++) {
                live.get(i).writeChanges(bySlice.get(i), changes);
              }
              return changes;
            });
  }

  @Override
  public List<CurvePoint> curve(
      Kernel physical, Kernel kernel, State state, List<Maturity> maturities, Market market) {
    return maturities.stream()
        .map(
            kernel instanceof SpotDiffusion spot
                ? new FuturesCurve(spot, state.toArray(), market)::at
                : new Curves(physical, Dynamics.of(kernel, 0), state.toArray(), market)::at)
        .toList();
  }

  @Override
  public Optional<double[]> decay(
      Kernel kernel, State state, Maturity maturity, double[] frequencies) {
    Dynamics dynamics = Dynamics.of(kernel, 0);
    int count = Lanes.padded(frequencies.length);
    ComplexArray logs =
        Exponents.at(
            dynamics.normalised(state.toArray()),
            new ComplexArray(new double[count], Arrays.copyOf(frequencies, count)),
            dynamics.clock(maturity),
            state.toArray());
    return Optional.of(Arrays.copyOf(logs.re(), frequencies.length));
  }

  private Integrator integrator(Task task, Engines engines) {
    return engines.choose(
        Integrator.class,
        task.options().engine().filter(engine -> !engine.equals(id())),
        any -> true,
        "integrate");
  }

  /** The expiries that need an integral, after settling the others. */
  private static List<Expiry> live(Task task, Dynamics dynamics, Valuation[] valuations) {
    List<Expiry> live = new ArrayList<>();
    for (Expiry expiry : Expiry.group(task, dynamics)) {
      if (!expiry.settleWithoutIntegral(valuations)) {
        live.add(expiry);
      }
    }
    return live;
  }

  private static double leverage(List<Expiry> live) {
    return live.stream().mapToDouble(Expiry::greatestPrepaidForwardOverSpot).reduce(1, Math::max);
  }

  private static double[] leastState(List<Integrator.Slice> slices) {
    double[] least = slices.get(0).state().clone();
    slices.forEach(slice -> Arrays.setAll(least, i -> Math.min(least[i], slice.state()[i])));
    return least;
  }
}
