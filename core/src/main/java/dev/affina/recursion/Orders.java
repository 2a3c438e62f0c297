package dev.affina.recursion;

import dev.affina.internal.Checks;
import dev.affina.model.Parameters;

/**
 * How many lags a model has.
 *
 * @param news lags of the residual in the variance
 * @param memory lags of the variance in itself
 * @param autoregressive lags of the return in the mean
 */
public record Orders(int news, int memory, int autoregressive) {

  private static final int MOST = 50;

  public Orders {
    Checks.between("The number of news lags", news, 1, MOST);
    Checks.between("The number of variance lags", memory, 0, MOST);
    Checks.between("The number of autoregressive lags", autoregressive, 0, MOST);
  }

  /** The values of "alpha1", "alpha2" and so on. */
  public static double[] lagged(Parameters values, String stem, int count) {
    double[] lagged = new double[count];
    for (int lag = 1; lag <= count; lag++) {
      lagged[lag - 1] = values.get(stem + lag);
    }
    return lagged;
  }
}
