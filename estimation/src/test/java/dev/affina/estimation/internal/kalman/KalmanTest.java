package dev.affina.estimation.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.affina.data.FuturesPanel;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.diffusion.SpotModel;
import dev.affina.diffusion.SpotSde;
import dev.affina.internal.Matrices;
import dev.affina.model.ModelProvider;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KalmanTest {

  private static final int DATES = 40;
  private static final int SERIES = 3;

  /** Four states take the unrolled path, and five the plain one. */
  @ParameterizedTest
  @CsvSource({"2, false", "4, false", "4, true", "5, true"})
  void agreesWithATextbookFilterThatTakesEachDateWhole(int states, boolean scaled) {
    Measurements data = new Measurements(panel());
    StateSpace space = new StateSpace(kernel(states, scaled, data.panel), data);
    KalmanPass pass = KalmanPass.of(data, space.size);
    double logLikelihood = pass.run(space);
    Textbook textbook = new Textbook(space, data);
    assertThat(logLikelihood).isCloseTo(textbook.logLikelihood, within(1e-6));
    Smoother smoother =
        new Smoother(pass, space, IntStream.range(0, space.size).mapToObj(i -> "x" + i).toList());
    assertThat(smoother.stateAfter(DATES))
        .containsExactly(textbook.means.get(DATES - 1).data, within(1e-7));
    if (scaled) {
      assertThat(smoother.datesAtLeastValue().get("x" + (states - 1))).isBetween(1, DATES - 1);
    } else {
      assertThat(smoother.smoothed(3).toArray())
          .containsExactly(textbook.smoothed(3).data, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"4, true", "5, true"})
  void theBackwardPassGivesTheGradient(int states, boolean scaled) {
    Measurements data = new Measurements(panel());
    SpotDiffusion kernel = kernel(states, scaled, data.panel);
    StateSpace space = new StateSpace(kernel, data);
    KalmanPass pass = KalmanPass.of(data, space.size);
    pass.run(space);
    double[] gradient = KalmanAdjoint.gradient(pass, space);
    Random random = new Random(states);
    for (int trial = 0; trial < 5; trial++) {
      // Relative moves that depend only on the value keep the covariances symmetric.
      double seed = 1e4 * random.nextDouble();
      double[] direction =
          Arrays.stream(space.values)
              .map(value -> value * Math.sin(seed * (float) value))
              .toArray();
      double[] ends = new double[2];
      for (int side = 0; side < 2; side++) {
        StateSpace moved = new StateSpace(kernel, data);
        Matrices.addTo(moved.values, side == 0 ? 1e-7 : -1e-7, direction);
        ends[side] = pass.run(moved);
      }
      assertThat(Matrices.dot(gradient, direction))
          .isCloseTo((ends[0] - ends[1]) / 2e-7, withinPercentage(0.01));
    }
  }

  /** Rolling maturities, scattered missing quotes, and one date with none. */
  private static FuturesPanel panel() {
    Random random = new Random(1);
    double[] level =
        DoubleStream.iterate(4, x -> x + 0.03 * random.nextGaussian()).limit(DATES).toArray();
    return FuturesPanel.of(
        Stream.iterate(LocalDate.EPOCH, day -> day.plusDays(1)).limit(DATES).toList(),
        IntStream.range(0, SERIES)
            .mapToObj(
                i ->
                    new FuturesPanel.Column(
                        "F" + i,
                        IntStream.range(0, DATES)
                            .mapToDouble(
                                t ->
                                    t == 7 || (t + i) % 11 == 10
                                        ? Double.NaN
                                        : Math.exp(level[t] + 0.01 * random.nextGaussian()))
                            .toArray(),
                        IntStream.range(0, DATES)
                            .mapToDouble(t -> (30 + 90 * i - t % 30) / 365.0)
                            .toArray()))
            .toList());
  }

  /** The second series has no error. */
  private static SpotDiffusion kernel(int states, boolean scaled, FuturesPanel panel) {
    SpotSde sde =
        new SpotSde(IntStream.range(0, states).mapToObj(i -> "x" + i).toArray(String[]::new));
    for (int i = 0; i < states; i++) {
      sde.drift(i, 0.1 * i)
          .drift(i, -i, i)
          .drift(0, i == 0 ? 0 : -1, i)
          .premium(i, 0.02)
          .covariance(0, i, 0.01)
          .covariance(i, i, 0.1);
    }
    if (scaled) {
      sde.covariance(0, 0, 1, states - 1)
          .covariance(0, states - 1, 0.3, states - 1)
          .covariance(states - 1, states - 1, 0.5, states - 1)
          .least(states - 1, 0.8);
    }
    ModelProvider model =
        new SpotModel("test", "", ParameterSpace.of()) {
          @Override
          protected SpotSde dynamics(Parameters values) {
            return sde;
          }
        }.adaptedTo(panel);
    return (SpotDiffusion)
        model.kernel(Parameters.of(model.parameters().names(), new double[] {1e-4, 0, 2e-4}));
  }

  /** The filter with matrix inverses, and the smoother of Rauch, Tung and Striebel. */
  private static final class Textbook {

    final List<DMatrixRMaj> means = new ArrayList<>();
    double logLikelihood;
    private final List<DMatrixRMaj> covariances = new ArrayList<>();
    private final List<DMatrixRMaj> predicted = new ArrayList<>();
    private final StateSpace space;
    private final int size;

    Textbook(StateSpace space, Measurements data) {
      this.space = space;
      size = space.size;
      DMatrixRMaj x = part(space.prior, size, 1);
      DMatrixRMaj p = CommonOps_DDRM.identity(size);
      for (int t = 0; t < DATES; t++) {
        int[] quotes =
            IntStream.range(t * SERIES, (t + 1) * SERIES).filter(k -> data.rows[k] >= 0).toArray();
        DMatrixRMaj z = new DMatrixRMaj(quotes.length, size);
        DMatrixRMaj y = new DMatrixRMaj(quotes.length, 1);
        DMatrixRMaj h = new DMatrixRMaj(quotes.length, quotes.length);
        for (int i = 0; i < quotes.length; i++) {
          int row = space.loadings + data.rows[quotes[i]] * (size + 1);
          System.arraycopy(space.values, row, z.data, i * size, size);
          y.set(i, data.values[quotes[i]] - space.values[row + size]);
          h.set(i, i, space.values[space.errors + quotes[i] % SERIES]);
        }
        if (quotes.length > 0) {
          DMatrixRMaj e = plus(y, -1, times(z, x));
          DMatrixRMaj f = plus(h, 1, times(z, p, transposed(z)));
          logLikelihood -=
              (quotes.length * Math.log(2 * Math.PI)
                      + Math.log(CommonOps_DDRM.det(f))
                      + times(transposed(e), inverse(f), e).get(0))
                  / 2;
          DMatrixRMaj gain = times(p, transposed(z), inverse(f));
          DMatrixRMaj kept = plus(CommonOps_DDRM.identity(size), -1, times(gain, z));
          x = plus(x, 1, times(gain, e));
          p = plus(times(kept, p, transposed(kept)), 1, times(gain, h, transposed(gain)));
        }
        space.project(x.data);
        means.add(x);
        covariances.add(p);
        p =
            plus(
                part(space.noise, size, size), 1, times(transition(), p, transposed(transition())));
        for (int k : space.scaling) {
          p = plus(p, x.get(k), part(space.noise + size * size, size, size));
        }
        predicted.add(p);
        x = next(x);
      }
    }

    DMatrixRMaj smoothed(int date) {
      if (date == DATES - 1) {
        return means.get(date);
      }
      DMatrixRMaj spread = new DMatrixRMaj(size, size);
      CommonOps_DDRM.pinv(predicted.get(date), spread);
      return plus(
          means.get(date),
          1,
          times(
              covariances.get(date),
              transposed(transition()),
              spread,
              plus(smoothed(date + 1), -1, next(means.get(date)))));
    }

    private DMatrixRMaj next(DMatrixRMaj x) {
      return plus(part(space.shift, size, 1), 1, times(transition(), x));
    }

    private DMatrixRMaj transition() {
      return part(0, size, size);
    }

    private DMatrixRMaj part(int from, int rows, int columns) {
      return DMatrixRMaj.wrap(
          rows, columns, Arrays.copyOfRange(space.values, from, from + rows * columns));
    }

    private static DMatrixRMaj times(DMatrixRMaj... factors) {
      return Arrays.stream(factors)
          .reduce((left, right) -> CommonOps_DDRM.mult(left, right, null))
          .orElseThrow();
    }

    private static DMatrixRMaj plus(DMatrixRMaj left, double factor, DMatrixRMaj right) {
      return CommonOps_DDRM.add(left, factor, right, null);
    }

    private static DMatrixRMaj transposed(DMatrixRMaj matrix) {
      return CommonOps_DDRM.transpose(matrix, null);
    }

    private static DMatrixRMaj inverse(DMatrixRMaj matrix) {
      DMatrixRMaj inverse = matrix.copy();
      CommonOps_DDRM.invert(inverse);
      return inverse;
    }
  }
}
