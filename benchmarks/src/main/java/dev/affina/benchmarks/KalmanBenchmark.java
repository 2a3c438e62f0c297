package dev.affina.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.affina.data.FuturesPanel;
import dev.affina.engine.Filter;
import dev.affina.engine.Likelihood;
import dev.affina.error.NumericalException;
import dev.affina.internal.Text;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameters;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.RunnerException;

/** One log-likelihood of {@code srv-4f} on 7 series and 6,333 dates, from its parameters. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx256m"})
public class KalmanBenchmark {

  private static final int DATES = 6333;

  /**
   * The peer has no covariance that follows the filtered state, so it gets a problem of the same
   * shape.
   */
  private static final String STATSMODELS =
      """
      import time, numpy as np
      from statsmodels.tsa.statespace.kalman_filter import KalmanFilter
      n, random = 6333, np.random.default_rng(1)
      model = KalmanFilter(7, 4)
      model.bind(np.asfortranarray(random.normal(size=(7, n))))
      model["design"], model["obs_cov"] = random.normal(size=(7, 4)), np.eye(7)
      model["transition"], model["selection"] = 0.99 * np.eye(4), np.eye(4)
      model["state_cov"] = np.eye(4)[:, :, None] * random.uniform(0.5, 2, n)
      model.initialize_known(np.zeros(4), np.eye(4))
      def timed(univariate, collapsed):
          model.filter_univariate, model.filter_collapsed = univariate, collapsed
          value = model.loglike()
          start = time.perf_counter()
          for _ in range(20):
              model.loglike()
          return (time.perf_counter() - start) * 50, value
      print("kalman", *min(timed(u, c) for u in (True, False) for c in (True, False)))
      """;

  private final FuturesPanel panel = panel();
  private final ModelProvider model =
      provided(ModelProvider.class, provider -> provider.id().equals("srv-4f")).adaptedTo(panel);
  private final Parameters parameters = model.start(panel, () -> 0.5);
  private final Likelihood likelihood =
      provided(Filter.class, filter -> filter.id().equals("kalman")).likelihood(panel);

  @Benchmark
  public double logLikelihood() {
    return likelihood.value(model.kernel(parameters));
  }

  static String report() throws RunnerException, InterruptedException {
    if (!Double.isFinite(new KalmanBenchmark().logLikelihood())) {
      throw new NumericalException("The filter stopped before the last date.");
    }
    PeerScript.Timing peer = PeerScript.run("/usr/bin/python3", STATSMODELS, "").get("kalman");
    double ours = requireNonNull(Benchmarks.time(KalmanBenchmark.class).get("logLikelihood"));
    return Text.format("Kalman log-likelihood %.2f ms; statsmodels ", ours)
        + (peer == null
            ? "not measured (apt-get install python3-statsmodels)."
            : Text.format(
                "%.1f ms; %.1f times the peer.", peer.milliseconds(), peer.milliseconds() / ours));
  }

  private static <T> T provided(Class<T> kind, Predicate<T> wanted) {
    return ServiceLoader.load(kind).stream()
        .map(ServiceLoader.Provider::get)
        .filter(wanted)
        .findAny()
        .orElseThrow();
  }

  private static FuturesPanel panel() {
    Random random = new Random(1);
    double[] level =
        DoubleStream.iterate(4, x -> x + 0.02 * random.nextGaussian()).limit(DATES).toArray();
    return FuturesPanel.of(
        Stream.iterate(LocalDate.EPOCH, day -> day.plusDays(1)).limit(DATES).toList(),
        IntStream.rangeClosed(1, 7)
            .mapToObj(
                i ->
                    new FuturesPanel.Column(
                        "F" + i,
                        Arrays.stream(level)
                            .map(x -> Math.exp(x + 0.005 * random.nextGaussian()))
                            .toArray(),
                        IntStream.range(0, DATES)
                            .mapToDouble(t -> (45 * i - t % 30) / 365.0)
                            .toArray()))
            .toList());
  }
}
