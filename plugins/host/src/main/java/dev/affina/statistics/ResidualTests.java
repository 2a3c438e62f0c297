package dev.affina.statistics;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a model has left unexplained in its standardised residuals. No degrees of freedom are taken
 * off for estimated parameters, so the tests err toward keeping the model.
 *
 * @param jarqueBera meant to fail if the model's innovations are not normal
 */
public record ResidualTests(
    int lags,
    Statistic jarqueBera,
    Statistic ljungBox,
    Statistic ljungBoxOfSquares,
    Statistic arch,
    SeriesTests.SignBias signBias) {
  /** With 10 lags, or a fifth of a sample shorter than 50. */
  public static ResidualTests of(double[] residuals) {
    int lags = Math.max(1, Math.min(10, residuals.length / 5));
    return new ResidualTests(
        lags,
        SeriesTests.jarqueBera(residuals),
        SeriesTests.ljungBox(residuals, lags),
        SeriesTests.ljungBoxOfSquares(residuals, lags),
        SeriesTests.arch(residuals, lags),
        SeriesTests.signBias(residuals));
  }

  /** Each test under its name in words, in the order of the components. */
  public Map<String, Statistic> byName() {
    Map<String, Statistic> tests = new LinkedHashMap<>();
    tests.put("Jarque-Bera", jarqueBera);
    tests.put("Ljung-Box (" + lags + ")", ljungBox);
    tests.put("Ljung-Box of squares (" + lags + ")", ljungBoxOfSquares);
    tests.put("Engle's ARCH (" + lags + ")", arch);
    tests.put("Sign bias (joint)", signBias.joint());
    return tests;
  }
}
