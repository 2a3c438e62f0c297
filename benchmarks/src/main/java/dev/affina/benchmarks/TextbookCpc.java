package dev.affina.benchmarks;

import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import dev.affina.option.Quote;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.complex.Complex;

/**
 * The baseline: the Gil-Pelaez formula for {@code cpc} as one would write it from the paper, one
 * option at a time. It shares no code with Affina's engines, so it also checks their prices.
 */
record TextbookCpc(Parameters parameters, State state) {

  double price(Quote quote, double tolerance) {
    Maturity maturity = quote.option().maturity();
    double discount = quote.market().discount(maturity.years());
    double forward = quote.market().forward(maturity.years());
    double strike = quote.option().strike() / forward;
    double end = 25;
    while (transform(new Complex(0, end), maturity.steps()).abs() > tolerance) {
      end *= 1.5;
    }
    double call =
        probability(1, strike, maturity.steps(), end, tolerance)
            - strike * probability(0, strike, maturity.steps(), end, tolerance);
    return discount
        * forward
        * (quote.option().type() == OptionType.CALL ? call : call - 1 + strike);
  }

  private double probability(double line, double strike, int steps, double end, double tolerance) {
    double integral =
        new IterativeLegendreGaussIntegrator(16, 0, tolerance, 1, 64)
            .integrate(
                Integer.MAX_VALUE,
                u ->
                    new Complex(0, -u * Math.log(strike))
                            .exp()
                            .multiply(transform(new Complex(line, u), steps))
                            .getImaginary()
                        / u,
                0,
                end);
    return 0.5 + integral / Math.PI;
  }

  /** {@code E (S_T/F)^φ}, with B₁ on {@code h − q} and B₂ on {@code q}. */
  private Complex transform(Complex phi, int steps) {
    double alpha = parameters.get("alpha");
    double longAlpha = parameters.get("phi");
    double gamma1 = parameters.get("gamma1");
    double shifted1 = gamma1 + parameters.get("lambda") + 0.5;
    double shifted2 = parameters.get("gamma2") + parameters.get("lambda") + 0.5;
    double omega = parameters.get("omega");
    double beta = parameters.get("beta");
    double rho = parameters.get("rho");
    Complex a = Complex.ZERO;
    Complex b1 = Complex.ZERO;
    Complex b2 = Complex.ZERO;
    for (int step = 0; step < steps; step++) {
      Complex d = Complex.ONE.subtract(b1.multiply(2 * alpha)).subtract(b2.multiply(2 * longAlpha));
      Complex linear =
          phi.subtract(b1.multiply(2 * alpha * shifted1))
              .subtract(b2.multiply(2 * longAlpha * shifted2));
      Complex onH =
          phi.multiply(-0.5)
              .add(b1.multiply(alpha * shifted1 * shifted1))
              .add(b2.multiply(longAlpha * shifted2 * shifted2))
              .add(linear.multiply(linear).divide(d.multiply(2)));
      a = a.add(b2.multiply(omega)).subtract(d.log().multiply(0.5));
      b2 = onH.add(b2.multiply(rho)).subtract(b1.multiply(alpha * gamma1 * gamma1));
      b1 = onH.add(b1.multiply(beta));
    }
    return a.add(b1.multiply(state.get("h") - state.get("q")))
        .add(b2.multiply(state.get("q")))
        .exp();
  }
}
