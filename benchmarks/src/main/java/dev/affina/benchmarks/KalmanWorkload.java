package dev.affina.benchmarks;

import dev.affina.data.FuturesPanel;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.engine.Filter;
import dev.affina.engine.Likelihood;
import dev.affina.internal.Loadings;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameters;
import dev.affina.simulation.Measure;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The log-likelihood of {@code srv-4f} on seven simulated futures of constant maturity. */
final class KalmanWorkload {

  static final int DATES = 6333;

  private static final double[] YEARS =
      IntStream.rangeClosed(1, 7).mapToDouble(i -> 45 * i / 365.0).toArray();

  private final FuturesPanel panel;
  private final ModelProvider model;
  private final Parameters parameters;
  private final Likelihood likelihood;

  KalmanWorkload(int dates) {
    panel = panel(dates);
    model =
        provided(ModelProvider.class, provider -> provider.id().equals("srv-4f")).adaptedTo(panel);
    parameters = model.start(panel, () -> 0.5);
    likelihood = provided(Filter.class, filter -> filter.id().equals("kalman")).likelihood(panel);
  }

  /** From the parameters, so with the Riccati equations. */
  double logLikelihood() {
    return likelihood.value(model.kernel(parameters));
  }

  /** The model's continuous-time matrices and the data, a line for each, for the peer to filter. */
  String problem() {
    SpotDiffusion kernel = (SpotDiffusion) model.kernel(parameters);
    int variance = kernel.scalingStates()[0];
    List<FuturesPanel.Column> columns = panel.columns();
    return Stream.of(
            new double[][] {
              {panel.step(), panel.priorVariance(), variance, kernel.least(variance)}
            },
            kernel.drift(Measure.PHYSICAL),
            kernel.constantCovariance(),
            kernel.scaledCovariance(variance),
            Loadings.futures(kernel, YEARS, Loadings.DAILY),
            new double[][] {
              columns.stream().mapToDouble(column -> kernel.errorVariance(column.name())).toArray()
            },
            columns.stream()
                .map(
                    column -> IntStream.range(0, panel.size()).mapToDouble(column::value).toArray())
                .toArray(double[][]::new))
        .map(Arrays::deepToString)
        .collect(Collectors.joining("\n"));
  }

  private static <T> T provided(Class<T> kind, Predicate<T> wanted) {
    return ServiceLoader.load(kind).stream()
        .map(ServiceLoader.Provider::get)
        .filter(wanted)
        .findAny()
        .orElseThrow();
  }

  private static FuturesPanel panel(int dates) {
    Random random = new Random(1);
    double[] level =
        DoubleStream.iterate(4, x -> x + 0.02 * random.nextGaussian()).limit(dates).toArray();
    return FuturesPanel.of(
        Stream.iterate(LocalDate.EPOCH, day -> day.plusDays(1)).limit(dates).toList(),
        IntStream.range(0, YEARS.length)
            .mapToObj(
                i ->
                    new FuturesPanel.Column(
                        "F" + (i + 1),
                        Arrays.stream(level)
                            .map(x -> Math.exp(x + 0.005 * random.nextGaussian()))
                            .toArray(),
                        DoubleStream.generate(() -> YEARS[i]).limit(dates).toArray()))
            .toList());
  }
}
