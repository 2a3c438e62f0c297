package dev.affina.garch.internal;

import dev.affina.model.Parameters;

/**
 * Writes a {@link Cjow} process in the parameters of {@link OhPark}.
 *
 * <p>The two models split one variance differently: the long-run part of the first is {@code q +
 * k(h − q)} of the second. That moves an amount {@code m} of reaction from {@code φ} to {@code α},
 * where, in the parameters of the first,
 *
 * <pre>m (ρ − β)(φ − m) = (α + m)(φγ₂ − mγ₁)²</pre>
 */
final class CjowCoordinates {

  private static final int SCAN = 200;
  private static final int BISECTIONS = 60;

  private CjowCoordinates() {}

  static Parameters toOhPark(Parameters cjow) {
    Parameters ordered = new Cjow().canonical(cjow);
    double phi = ordered.get("phi");
    for (int i = 0; i < SCAN; i++) {
      double m = phi * i / SCAN;
      if (imbalance(ordered, m) >= 0) {
        return shifted(ordered, root(ordered, m));
      }
    }
    // With the roles exchanged, the imbalance always changes sign between 0 and −α.
    Parameters swapped = Cjow.swapped(ordered);
    return shifted(swapped, root(swapped, -swapped.get("alpha")));
  }

  private static double imbalance(Parameters p, double m) {
    double leverage = p.get("phi") * p.get("gamma2") - m * p.get("gamma1");
    return m * (p.get("rho") - p.get("beta")) * (p.get("phi") - m)
        - (p.get("alpha") + m) * leverage * leverage;
  }

  /** The root between zero and a point where the imbalance is not negative. */
  private static double root(Parameters p, double end) {
    double negative = 0;
    double positive = end;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (negative + positive) / 2;
      if (imbalance(p, middle) < 0) {
        negative = middle;
      } else {
        positive = middle;
      }
    }
    return positive;
  }

  private static Parameters shifted(Parameters p, double m) {
    double alpha = p.get("alpha") + m;
    double phi = p.get("phi") - m;
    double gamma2 = phi == 0 ? 0 : (p.get("phi") * p.get("gamma2") - m * p.get("gamma1")) / phi;
    double rho = p.get("rho") - phi * gamma2 * gamma2;
    double ratio = (1 - rho) / (1 - p.get("beta"));
    // This ω keeps the long-run mean of h.
    double omega = (p.get("omega") - phi - ratio * alpha) / (1 - ratio);
    return p.with("omega", omega)
        .with("alpha", alpha)
        .with("phi", phi)
        .with("gamma2", gamma2)
        .with("rho", rho);
  }
}
