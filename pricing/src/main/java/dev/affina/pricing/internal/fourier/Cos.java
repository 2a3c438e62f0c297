package dev.affina.pricing.internal.fourier;

import com.google.auto.service.AutoService;
import dev.affina.engine.ComplexArray;
import dev.affina.engine.Integrator;
import dev.affina.engine.Transform;
import dev.affina.internal.Matrices;
import dev.affina.pricing.internal.lanes.Lanes;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cosine expansion of Fang and Oosterlee (2008), on an interval {@code [a, b]} of log returns.
 *
 * <p>It expands the density times {@code e^(x/2)}, against the payoff {@code min(e^(x/2),
 * Ke^(−x/2))}. Both tails then decay even when no higher moment exists, so the interval and the
 * error bound always follow from the model's moments, not from a rule of thumb.
 */
@AutoService(Integrator.class)
public final class Cos implements Integrator {

  private static final int MAX_TERMS = 1 << 18;

  @Override
  public String id() {
    return "cos";
  }

  @Override
  public List<Calls> integrate(Transform transform, List<Slice> slices, double tolerance) {
    // A cosine's coefficient is up to three times the matching weight of the default engine.
    Survey[] surveys = Survey.of(transform, slices, Exponents.byMaturity(slices), tolerance / 8);
    return IntStream.range(0, surveys.length)
        .mapToObj(i -> calls(transform, slices.get(i), surveys[i], tolerance))
        .toList();
  }

  private static Calls calls(Transform transform, Slice slice, Survey survey, double tolerance) {
    double byDamping = 2 * Math.log(64 / tolerance);
    DoubleSummaryStatistics logStrikes =
        Arrays.stream(slice.strikes()).map(Math::log).summaryStatistics();
    double a = Math.min(logStrikes.getMin(), -Math.min(byDamping, survey.lower().edge()));
    double b = Math.max(logStrikes.getMax(), Math.min(byDamping, survey.upper().edge()));
    int terms = Lanes.padded((int) Math.min(MAX_TERMS - 2, survey.reach() * (b - a) / Math.PI) + 2);
    ComplexArray nodes = ComplexArray.zeros(terms);
    Arrays.fill(nodes.re(), 0.5);
    Arrays.setAll(nodes.im(), j -> j * Math.PI / (b - a));
    Transform.Exponent exponent = transform.sweep(nodes).advanceTo(slice.maturity(), terms);
    ComplexArray psi = ComplexArray.zeros(terms);
    Exponents.evaluate(exponent, slice.state(), psi, terms);
    Matrices.addTo(psi.im(), -a, nodes.im());
    double[] moduli = new double[terms];
    Lanes.BEST.exponentiate(psi, moduli, terms);
    Cutoff cutoff = Cutoff.of(nodes.im(), moduli, terms, survey, tolerance);
    double outside =
        survey.lower().mass(-a) * Math.exp(a / 2) + survey.upper().mass(b) * Math.exp(-b / 2);

    Calls calls = Calls.blank(slice, cutoff.shortfall());
    for (int k = 0; k < slice.strikes().length; k++) {
      double strike = slice.strikes()[k];
      double root = Math.sqrt(strike);
      double fromStart = Math.log(strike) - a;
      double atEnd = strike * Math.exp(-b / 2) / 2;
      double atStart = Math.exp(a / 2) / 2;
      double size = 0;
      calls.prices()[k] = 1;
      calls.deltas()[k] = 1;
      for (int j = 0; j < cutoff.nodes(); j++) {
        double u = nodes.im()[j];
        double weight = (j == 0 ? 1 : 2) / (b - a) / (u * u + 0.25);
        double coefficient =
            weight * (root * Math.cos(u * fromStart) - (j % 2 == 0 ? atEnd : -atEnd) - atStart);
        double re = coefficient * psi.re()[j];
        double im = coefficient * psi.im()[j];
        calls.prices()[k] -= re;
        calls.deltas()[k] -= 0.5 * re - u * im;
        calls.gammas()[k] += (u * u + 0.25) * re;
        for (int i = 0; i < slice.state().length; i++) {
          calls.sensitivities()[i][k] -=
              re * exponent.loadings().get(i).re()[j] - im * exponent.loadings().get(i).im()[j];
        }
        size += 2 * root * weight * moduli[j] * (16 + slice.maturity() + 8 * j);
      }
      calls.errorBounds()[k] =
          root * (outside + 4 * cutoff.remainder()) + Math.ulp(1.0) * (size + 2 * (1 + strike));
    }
    return calls;
  }
}
