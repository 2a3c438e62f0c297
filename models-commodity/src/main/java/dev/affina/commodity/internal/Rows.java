package dev.affina.commodity.internal;

import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.model.Parameter;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;

/** The kinds of row in these models' parameter tables. Time is in years. */
final class Rows {

  private static final Unit PER_YEAR = new Unit("per year", data -> 1);

  /** Faster reversion is over within days, which monthly maturities cannot tell apart. */
  private static final double FASTEST = 100;

  /**
   * Two factors can mimic a hump in the curve by cancelling, and their volatilities then grow
   * without end.
   */
  private static final double WILDEST = 5;

  private Rows() {}

  static Parameter speed(String name, double typical, String of) {
    return Parameter.of(name, PER_YEAR, typical, "speed at which " + of + " reverts")
        .atLeast(0)
        .atMost(FASTEST);
  }

  static Parameter annual(String name, double typical, String description) {
    return Parameter.of(name, PER_YEAR, typical, description);
  }

  static Parameter volatility(String name, double typical, String of) {
    return annual(name, typical, "volatility of " + of).atLeast(0).atMost(WILDEST);
  }

  static Parameter correlation(String name, double typical, String of) {
    return Parameter.of(name, Unit.NONE, typical, "correlation of " + of).atLeast(-1).atMost(1);
  }

  /** A parameter of the physical drift alone, which prices do not need. */
  static Parameter premium(String name, String of) {
    return annual(name, 0.1, "added to the physical drift of " + of).optional();
  }

  static double annualVolatility(Observations data) {
    return Math.sqrt(Returns.STEPS_PER_YEAR * data.variance());
  }

  /** The covariance of the given volatilities, with correlations named rho12, rho13 and so on. */
  static double[][] covariance(Parameters p, double... volatilities) {
    double[][] matrix = new double[volatilities.length][volatilities.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = i; j < matrix.length; j++) {
        matrix[i][j] =
            volatilities[i] * volatilities[j] * (i == j ? 1 : p.get("rho" + (i + 1) + (j + 1)));
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}
