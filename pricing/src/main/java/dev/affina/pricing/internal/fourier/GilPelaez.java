package dev.affina.pricing.internal.fourier;

import com.google.auto.service.AutoService;
import dev.affina.engine.ComplexArray;
import dev.affina.engine.Integrator;
import dev.affina.engine.Transform;
import dev.affina.pricing.internal.lanes.Lanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The papers' formula, {@code call = P₁ − K P₂}, with the probabilities of Gil-Pelaez (1951):
 *
 * <pre>
 * P₁ = ½ + (1/π) ∫ Im[K^(−iu) ψ(1 + iu)] / u du
 * P₂ = ½ψ(0) + (1/π) ∫ Im[K^(−iu) ψ(iu)] / u du
 * </pre>
 *
 * <p>Gauss-Legendre panels are halved until the prices settle, and the last change enters the error
 * bound. It shares no quadrature with {@link Fourier}, which makes it a check on that engine.
 */
@AutoService(Integrator.class)
public final class GilPelaez implements Integrator {

  private static final int POINTS = 16;
  private static final int MAX_PANELS = 1 << 13;

  @Override
  public String id() {
    return "gil-pelaez";
  }

  @Override
  public List<Calls> integrate(Transform transform, List<Slice> slices, double tolerance) {
    // These integrands fall as 1/u, not 1/u², so they must run further.
    Survey[] surveys = Survey.of(transform, slices, Exponents.byMaturity(slices), tolerance / 100);
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(POINTS, 0, 1);
    List<Calls> results = new ArrayList<>();
    for (int i = 0; i < surveys.length; i++) {
      results.add(new Quadrature(transform, slices.get(i), surveys[i], rule, tolerance).refined());
    }
    return results;
  }

  private record Quadrature(
      Transform transform, Slice slice, Survey survey, GaussIntegrator rule, double tolerance) {

    Calls refined() {
      double[] frequencies = new double[256];
      Arrays.setAll(frequencies, j -> survey.reach() * j / (frequencies.length - 1));
      double[] moduli = new double[frequencies.length];
      values(exponent(0.5, frequencies), moduli);
      Cutoff cutoff = Cutoff.of(frequencies, moduli, moduli.length, survey, tolerance);
      double end = frequencies[cutoff.nodes() - 1];

      // Start with panels that resolve every strike's oscillation, or two errors could agree.
      double furthest =
          Arrays.stream(slice.strikes()).map(strike -> Math.abs(Math.log(strike))).max().orElse(0);
      int panels =
          (int) Math.min(MAX_PANELS / 2.0, 4 + end * (furthest + 2 * survey.width()) / POINTS);
      Calls coarse = calls(end, panels, cutoff);
      while (true) {
        panels *= 2;
        Calls fine = calls(end, panels, cutoff);
        double worst = 0;
        for (int k = 0; k < slice.strikes().length; k++) {
          double change = Math.abs(fine.prices()[k] - coarse.prices()[k]);
          worst = Math.max(worst, change - fine.errorBounds()[k]);
          fine.errorBounds()[k] += change;
        }
        if (!(worst > tolerance / 10) || panels >= MAX_PANELS) {
          return fine;
        }
        coarse = fine;
      }
    }

    private Calls calls(double end, int panels, Cutoff cutoff) {
      double[] u = new double[panels * POINTS];
      double[] weights = new double[u.length];
      for (int j = 0; j < u.length; j++) {
        int panel = j / POINTS;
        u[j] = (panel + rule.getPoint(j % POINTS)) * end / panels;
        weights[j] = rule.getWeight(j % POINTS) * end / panels / Math.PI;
      }
      Calls calls = Calls.blank(slice, cutoff.shortfall());
      for (int k = 0; k < slice.strikes().length; k++) {
        double strike = slice.strikes()[k];
        calls.prices()[k] = (1 - strike * survey.bond()) / 2;
        calls.deltas()[k] = 0.5;
        calls.errorBounds()[k] =
            Math.sqrt(strike) * cutoff.remainder()
                + (1 + strike) * Math.ulp(1.0) * (64 + slice.maturity());
        for (int i = 0; i < slice.state().length; i++) {
          calls.sensitivities()[i][k] = -strike * survey.bondSensitivities()[i] / 2;
        }
      }
      addProbability(1, u, weights, calls);
      addProbability(0, u, weights, calls);
      return calls;
    }

    /** Adds the integral of {@code P₁} for line 1, or of {@code −K P₂} for line 0. */
    private void addProbability(int line, double[] u, double[] weights, Calls calls) {
      Transform.Exponent exponent = exponent(line, u);
      double[] moduli = new double[u.length];
      ComplexArray psi = values(exponent, moduli);
      for (int k = 0; k < slice.strikes().length; k++) {
        double factor = line == 1 ? 1 : -slice.strikes()[k];
        double logStrike = Math.log(slice.strikes()[k]);
        for (int j = 0; j < u.length; j++) {
          double cos = Math.cos(u[j] * logStrike) * weights[j] * factor / u[j];
          double sin = Math.sin(u[j] * logStrike) * weights[j] * factor / u[j];
          double re = psi.re()[j] * cos + psi.im()[j] * sin;
          double im = psi.im()[j] * cos - psi.re()[j] * sin;
          calls.prices()[k] += im;
          calls.deltas()[k] += line * im;
          calls.gammas()[k] += line * re * u[j];
          for (int i = 0; i < slice.state().length; i++) {
            ComplexArray loading = exponent.loadings().get(i);
            calls.sensitivities()[i][k] += re * loading.im()[j] + im * loading.re()[j];
          }
        }
        // Cutting the two integrals differs from cutting Lewis's by a term at the end point.
        calls.errorBounds()[k] +=
            Math.abs(factor) * moduli[u.length - 1] / (Math.PI * u[u.length - 1]);
      }
    }

    private Transform.Exponent exponent(double line, double[] frequencies) {
      double[] real = new double[frequencies.length];
      Arrays.fill(real, line);
      return transform
          .sweep(new ComplexArray(real, frequencies))
          .advanceTo(slice.maturity(), real.length);
    }

    private ComplexArray values(Transform.Exponent exponent, double[] moduli) {
      ComplexArray psi = ComplexArray.zeros(moduli.length);
      Exponents.evaluate(exponent, slice.state(), psi, moduli.length);
      Lanes.BEST.exponentiate(psi, moduli, moduli.length);
      return psi;
    }
  }
}
