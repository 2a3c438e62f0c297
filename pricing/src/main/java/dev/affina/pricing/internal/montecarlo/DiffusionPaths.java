package dev.affina.pricing.internal.montecarlo;

import dev.affina.diffusion.AffineDiffusion;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Matrices;
import dev.affina.pricing.internal.diffusion.Factor;
import dev.affina.simulation.SimulationOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Steps an affine diffusion by Euler's scheme with full truncation: a factor may go below zero, but
 * counts as zero wherever it is used. A square-root factor that no other moves can take the
 * quadratic-exponential scheme instead. Either way the discounted price is an exact martingale.
 */
final class DiffusionPaths extends Paths {

  /** However short the maturity, it is cut into at least this many steps. */
  private static final int FEWEST_STEPS = 32;

  private final List<AffineDiffusion.Source> sources;
  private final double[] a;
  private final double[][] b;
  private final double[] start;
  private final int rate;
  private final int substeps;
  private final double dt;
  private final double carry;
  private final double lift;
  private final boolean[] truncated;
  private final Map<Integer, QuadraticExponential> exact = new TreeMap<>();

  /** Each source's share in the twin's shock. Fixed shares keep that shock exactly normal. */
  private final double[] twinWeights;

  private final double[][] state;
  private final double[][] used;
  private final double[] normals;
  private final double[] deviations;

  DiffusionPaths(AffineDiffusion kernel, Experiment experiment, Drift drift, boolean antithetic) {
    super(experiment.width(), antithetic);
    if (kernel.endpointWeight().isPresent()) {
      throw new InvalidInputException(
          "A simulation discounts along each path, so it cannot use the approximation; set"
              + " discounting to exact.");
    }
    sources = kernel.sources();
    a = kernel.a();
    b = kernel.b();
    start = experiment.scenario.state().toArray();
    rate = kernel.rateState().orElse(-1);
    int steps = Math.max(1, experiment.steps);
    substeps = Math.max(experiment.options.substeps(), (FEWEST_STEPS + steps - 1) / steps);
    dt = experiment.scenario.maturity().years() / steps / substeps;
    carry = experiment.carry();
    lift = drift == Drift.SHARE ? 1 : 0;
    truncated = new boolean[a.length];
    sources.stream()
        .filter(source -> source.scale() >= 0)
        .forEach(source -> truncated[source.scale()] = true);
    if (experiment.options.scheme() == SimulationOptions.Scheme.QUADRATIC_EXPONENTIAL
        && drift != Drift.SHARE) {
      List<Factor> factors = Factor.allOf(kernel).orElse(List.of());
      IntStream.range(0, factors.size())
          .filter(i -> QuadraticExponential.suits(factors.get(i)))
          .forEach(i -> exact.put(i, new QuadraticExponential(factors.get(i), dt)));
    }
    twinWeights =
        sources.stream()
            .mapToDouble(
                source ->
                    source.onPrice()
                        * Math.sqrt(source.scale() < 0 ? 1 : start[source.scale()] + 1e-6))
            .toArray();
    state = new double[a.length][width];
    used = new double[a.length][width];
    normals = new double[width];
    deviations = new double[width];
  }

  @Override
  void restart(UniformRandomProvider random) {
    super.restart(random);
    for (int i = 0; i < state.length; i++) {
      Arrays.fill(state[i], start[i]);
    }
  }

  @Override
  void step() {
    Arrays.fill(variance, 0);
    Arrays.fill(shock, 0);
    for (int substep = 0; substep < substeps; substep++) {
      substep();
    }
    for (int p = 0; p < width; p++) {
      logPrice[p] += carry;
    }
  }

  private void substep() {
    for (int i = 0; i < state.length; i++) {
      double floor = truncated[i] ? 0 : Double.NEGATIVE_INFINITY;
      double[] from = state[i];
      double[] to = used[i];
      for (int p = 0; p < width; p++) {
        to[p] = Math.max(from[p], floor);
      }
    }
    for (int i = 0; i < state.length; i++) {
      if (!exact.containsKey(i)) {
        drift(i);
      }
    }
    double norm = Matrices.norm(twinWeights) * Math.sqrt(substeps);
    for (int j = 0; j < sources.size(); j++) {
      if (!exact.containsKey(sources.get(j).scale())) {
        drawNormals(normals);
        add(shock, norm > 0 ? twinWeights[j] / norm : 0, normals);
        diffuse(sources.get(j));
      }
    }
    exact.forEach((i, scheme) -> stepExactly(i, scheme, norm));
    if (rate >= 0) {
      // The trapezoid rule. The same amount enters price and discount, and cancels between them.
      for (int p = 0; p < width; p++) {
        double accrued =
            (used[rate][p] + (truncated[rate] ? Math.max(0, state[rate][p]) : state[rate][p]))
                * dt
                / 2;
        rates[p] += accrued;
        logPrice[p] += accrued;
      }
    }
  }

  private void drift(int factor) {
    double[] values = state[factor];
    double constant = a[factor] * dt;
    for (int p = 0; p < width; p++) {
      values[p] += constant;
    }
    for (int k = 0; k < state.length; k++) {
      add(values, b[factor][k] * dt, used[k]);
    }
  }

  private void diffuse(AffineDiffusion.Source source) {
    if (source.scale() < 0) {
      Arrays.fill(deviations, Math.sqrt(dt));
    } else {
      double[] scale = used[source.scale()];
      for (int p = 0; p < width; p++) {
        deviations[p] = Math.sqrt(scale[p] * dt);
      }
    }
    double loading = source.onPrice();
    for (int p = 0; p < width; p++) {
      double spread = loading * deviations[p];
      normals[p] = deviations[p] * (normals[p] + lift * spread);
      variance[p] += spread * spread;
      logPrice[p] += loading * normals[p] - 0.5 * spread * spread;
    }
    for (int i = 0; i < state.length; i++) {
      add(state[i], source.onFactor(i), normals);
    }
  }

  /** Two draws stand for all the sources that the factor scales: its own noise, and the rest. */
  private void stepExactly(int factor, QuadraticExponential scheme, double norm) {
    drawNormals(normals);
    drawNormals(deviations);
    double weight = norm > 0 ? Math.sqrt(start[factor] + 1e-6) / norm : 0;
    add(shock, weight * scheme.onOwnNoise, normals);
    add(shock, weight * scheme.onOtherNoise, deviations);
    scheme.step(state[factor], normals, deviations, logPrice, variance);
  }
}
