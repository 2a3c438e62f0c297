package dev.affina.estimation.internal.filter;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.engine.Filter;
import dev.affina.engine.Likelihood;
import dev.affina.fit.Filtering;
import dev.affina.fit.FitOptions;
import dev.affina.internal.Matrices;
import dev.affina.internal.Parallel;
import dev.affina.internal.Streams;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Samples the shocks from their exact distribution given each return, and so gives the true
 * likelihood up to sampling error. Several independent swarms are run, to measure that error.
 */
@AutoService(Filter.class)
public final class ParticleFilter implements Filter {

  private static final int SWARMS = 8;

  @Override
  public String id() {
    return "particle";
  }

  @Override
  public boolean accepts(Kernel kernel, Observations data) {
    return RecursiveFilter.drivenByData(kernel, data);
  }

  /** Resampling makes the likelihood jump as parameters move, so it cannot be searched. */
  @Override
  public Optional<String> standIn() {
    return Optional.of(MomentsFilter.ID);
  }

  @Override
  public Likelihood likelihood(Observations data) {
    return new MomentsFilter().likelihood(data);
  }

  @Override
  public Filtering run(Kernel kernel, Observations data, FitOptions options) {
    AffineGarch garch = (AffineGarch) kernel;
    if (garch.shocks().stream().filter(AffineGarch.Loading::inReturn).count() == 1) {
      // The return reveals a lone shock, so every particle would be the same.
      return new MomentsFilter().run(kernel, data, options);
    }
    int size = Math.max(1, options.particles() / SWARMS);
    AtomicInteger done = new AtomicInteger();
    List<Swarm> swarms =
        Parallel.map(
            IntStream.range(0, SWARMS).boxed().toList(),
            options.threads(),
            index -> {
              Swarm swarm =
                  new Swarm(garch, (Returns) data, size, Streams.of(options.seed(), index));
              options.progress().report("filtering", done.incrementAndGet(), SWARMS);
              return swarm;
            });
    double[][] states = new double[kernel.stateNames().size()][data.size() + 1];
    double[] residuals = new double[data.size()];
    for (Swarm swarm : swarms) {
      Matrices.addTo(residuals, 1.0 / SWARMS, swarm.residuals);
      for (int i = 0; i < states.length; i++) {
        Matrices.addTo(states[i], 1.0 / SWARMS, swarm.means[i]);
      }
    }
    double[] logs = swarms.stream().mapToDouble(swarm -> swarm.logLikelihood).toArray();
    double best = Arrays.stream(logs).max().orElseThrow();
    // Each swarm's likelihood is unbiased, so the likelihoods are averaged and not their
    // logarithms.
    double logLikelihood =
        best
            + Math.log(
                Arrays.stream(logs).map(log -> Math.exp(log - best)).average().orElseThrow());
    return new Filtering(
            data, kernel.stateNames(), t -> Matrices.column(states, t), residuals, logLikelihood)
        .withSamplingError(Math.sqrt(StatUtils.variance(logs) / SWARMS));
  }
}
