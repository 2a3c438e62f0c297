package dev.affina.recursion;

import dev.affina.model.Parameters;

/**
 * The part of a return's conditional mean that is not autoregressive. Lags are added to any mean.
 */
public interface MeanProvider extends Part {

  Mean mean(Parameters values);
}
