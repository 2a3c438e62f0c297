package dev.affina.pricing.internal.fourier;

import dev.affina.engine.ComplexArray;
import dev.affina.engine.Integrator;
import dev.affina.engine.Transform;
import dev.affina.pricing.internal.lanes.Lanes;
import java.util.Arrays;

/** Evenly spaced frequencies, with the working arrays to price one slice after another on them. */
final class Grid {

  /** Beyond this the integral is cut, and the bound says what that costs. */
  private static final int MAX_NODES = 1 << 17;

  private static final double EPSILON = Math.ulp(1.0);

  /** The series are those of the price, delta and gamma, then one for each state. */
  static final int FIRST_STATE = 3;

  private final double period;
  private final double spacing;
  private final double tolerance;
  private final Summation summation;
  private final double[] frequencies;
  private final ComplexArray nodes;

  /** The trapezoid's weights over {@code π(u² + ¼)}. */
  private final double[] weights;

  private final double[] moduli;
  private final ComplexArray psi;
  private final ComplexArray[] series;

  Grid(Band band, int seriesCount, double tolerance, Summation summation) {
    int nodes = band.nodes();
    this.summation = summation;
    period = band.period();
    this.tolerance = tolerance;
    spacing = 2 * Math.PI / period;
    frequencies = new double[nodes];
    weights = new double[nodes];
    for (int j = 0; j < nodes; j++) {
      frequencies[j] = j * spacing;
      weights[j] =
          (j == 0 ? 0.5 : 1) * spacing / (Math.PI * (frequencies[j] * frequencies[j] + 0.25));
    }
    this.nodes = new ComplexArray(new double[nodes], frequencies);
    Arrays.fill(this.nodes.re(), 0.5);
    moduli = new double[nodes];
    psi = ComplexArray.zeros(nodes);
    series = new ComplexArray[(seriesCount + 2) / 3 * 3];
    Arrays.setAll(series, k -> ComplexArray.zeros(nodes));
  }

  static int nodesFor(Survey survey, double period) {
    return Lanes.padded((int) Math.min(MAX_NODES - 2, survey.reach() * period / (2 * Math.PI)) + 2);
  }

  ComplexArray nodes() {
    return nodes;
  }

  Integrator.Calls price(Integrator.Slice slice, Window window, Transform.Exponent exponent) {
    int count = nodesFor(window.survey(), period);
    Exponents.evaluate(exponent, slice.state(), psi, count);
    Lanes.BEST.exponentiate(psi, moduli, count);
    Cutoff cutoff = Cutoff.of(frequencies, moduli, count, window.survey(), tolerance);

    // Drop the last nodes while neither the price nor gamma would notice.
    double priceBudget = tolerance / 8 * Math.exp(-Math.max(0, window.highest()) / 2);
    double gammaBudget = Survey.GAMMA_ALLOWANCE * tolerance / spacing;
    double dropped = 0;
    int terms = cutoff.nodes();
    for (double mass = 0; terms > 1; terms--) {
      double term = moduli[terms - 1] * weights[terms - 1];
      mass += moduli[terms - 1];
      if (mass > gammaBudget || dropped + term > priceBudget) {
        break;
      }
      dropped += term;
    }
    double rounding = EPSILON * fillSeries(exponent, terms, slice.maturity());
    Integrator.Calls calls = Integrator.Calls.blank(slice, cutoff.shortfall());
    assemble(
        slice.strikes(),
        summation.sum(series, terms, spacing, slice.strikes()),
        window,
        cutoff.remainder() + dropped + rounding + summation.error(series[0], terms),
        calls);
    return calls;
  }

  /** Takes {@code ln ψ} of a model close by, for the next call of {@link #changes}. */
  void setNeighbour(int index, Window window, Transform.Exponent exponent, double[] state) {
    Exponents.evaluate(exponent, state, series[index], nodesFor(window.survey(), period));
  }

  /**
   * For each neighbour, the first-order change in each call: the integral with {@code ψ Δln ψ} in
   * place of {@code ψ}. It is NaN if the integral has to stop early.
   */
  double[][] changes(
      Integrator.Slice slice, Window window, Transform.Exponent exponent, int neighbours) {
    Survey survey = window.survey();
    int count = nodesFor(survey, period);
    Exponents.evaluate(exponent, slice.state(), psi, count);
    for (int k = 0; k < neighbours; k++) {
      Lanes.BEST.combine(
          new double[] {1, -1}, new ComplexArray[] {series[k], psi}, series[k], count);
    }
    Lanes.BEST.exponentiate(psi, moduli, count);
    Cutoff cutoff = Cutoff.of(frequencies, moduli, count, survey, tolerance);
    for (int j = 0; j < count; j++) {
      psi.re()[j] *= weights[j];
      psi.im()[j] *= weights[j];
    }
    for (int k = 0; k < neighbours; k++) {
      Lanes.BEST.multiply(series[k], psi, series[k], count);
    }
    double[] strikes = slice.strikes();
    double[][] sums =
        Arrays.copyOf(summation.sum(series, cutoff.nodes(), spacing, strikes), neighbours);
    double bottom = Math.exp(-survey.lower().edge());
    double top = Math.exp(survey.upper().edge());
    for (int i = 0; i < strikes.length; i++) {
      double factor = strikes[i] < bottom || strikes[i] > top ? 0 : -Math.sqrt(strikes[i]);
      for (double[] sum : sums) {
        sum[i] *= cutoff.shortfall().isPresent() ? Double.NaN : factor;
      }
    }
    return sums;
  }

  /** Returns the size of the price's terms, each weighted by the roundings that it goes through. */
  private double fillSeries(Transform.Exponent exponent, int terms, double maturity) {
    double size = 0;
    for (int j = 0; j < terms; j++) {
      double re = weights[j] * psi.re()[j];
      double im = weights[j] * psi.im()[j];
      double u = frequencies[j];
      series[0].re()[j] = re;
      series[0].im()[j] = im;
      series[1].re()[j] = 0.5 * re - u * im;
      series[1].im()[j] = 0.5 * im + u * re;
      series[2].re()[j] = (u * u + 0.25) * re;
      series[2].im()[j] = (u * u + 0.25) * im;
      size += weights[j] * moduli[j] * (16 + maturity + 4 * j);
    }
    for (int i = 0; i < exponent.loadings().size(); i++) {
      ComplexArray loading = exponent.loadings().get(i);
      ComplexArray target = series[FIRST_STATE + i];
      for (int j = 0; j < terms; j++) {
        target.re()[j] = series[0].re()[j] * loading.re()[j] - series[0].im()[j] * loading.im()[j];
        target.im()[j] = series[0].re()[j] * loading.im()[j] + series[0].im()[j] * loading.re()[j];
      }
    }
    return size;
  }

  private void assemble(
      double[] strikes,
      double[][] sums,
      Window window,
      double integralError,
      Integrator.Calls calls) {
    Survey survey = window.survey();
    double bottom = Math.exp(-survey.lower().edge());
    double top = Math.exp(survey.upper().edge());
    double poles = 1 / Math.expm1(period / 2);
    double callError = window.callAliasing(period);
    double putError = window.putAliasing(period);
    for (int k = 0; k < strikes.length; k++) {
      double strike = strikes[k];
      double root = Math.sqrt(strike);
      double error = root * integralError + 2 * EPSILON * (1 + strike);
      double bonds;
      if (strike < bottom) {
        root = 0;
        bonds = -strike;
        calls.deltas()[k] = 1;
        error += strike * survey.lower().beyond(-Math.log(strike));
      } else if (strike > top) {
        root = 0;
        bonds = 0;
        error += survey.upper().beyond(Math.log(strike));
      } else {
        bonds = strike * poles;
        calls.deltas()[k] = 1 + poles;
        error += callError + strike * putError;
      }
      calls.prices()[k] = calls.deltas()[k] + bonds * survey.bond() - root * sums[0][k];
      calls.deltas()[k] -= root * sums[1][k];
      calls.gammas()[k] = root * sums[2][k];
      calls.errorBounds()[k] = error;
      for (int i = 0; i < calls.sensitivities().length; i++) {
        calls.sensitivities()[i][k] =
            bonds * survey.bondSensitivities()[i] - root * sums[FIRST_STATE + i][k];
      }
    }
  }
}
