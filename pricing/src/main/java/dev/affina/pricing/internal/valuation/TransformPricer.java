package dev.affina.pricing.internal.valuation;

import com.google.auto.service.AutoService;
import dev.affina.diffusion.SpotDiffusion;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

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
    Integrator integrator =
        engines.choose(
            Integrator.class,
            task.options().engine().filter(engine -> !engine.equals(id())),
            any -> true,
            "integrate");
    Dynamics dynamics = Dynamics.of(task.kernel(), task.options().futuresLag());
    Valuation[] valuations = new Valuation[task.quotes().size()];
    List<Expiry> live = new ArrayList<>();
    for (Expiry expiry : Expiry.group(task, dynamics)) {
      if (!expiry.settleWithoutIntegral(valuations)) {
        live.add(expiry);
      }
    }
    if (!live.isEmpty()) {
      List<Integrator.Slice> slices = live.stream().map(Expiry::slice).toList();
      double leverage =
          live.stream().mapToDouble(Expiry::greatestPrepaidForwardOverSpot).reduce(1, Math::max);
      double[] least = slices.get(0).state().clone();
      slices.forEach(slice -> Arrays.setAll(least, i -> Math.min(least[i], slice.state()[i])));
      Transform transform = dynamics.normalised(least);
      List<Integrator.Calls> calls =
          integrator.integrate(transform, slices, task.options().tolerance() / leverage);
      List<Bond> bonds = Bond.of(dynamics.ownRate(), transform, slices);
      for (int i = 0; i < live.size(); i++) {
        live.get(i).settle(calls.get(i), bonds.get(i), valuations);
      }
    }
    return Collections.unmodifiableList(Arrays.asList(valuations));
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
}
