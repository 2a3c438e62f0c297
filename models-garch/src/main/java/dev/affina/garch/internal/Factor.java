package dev.affina.garch.internal;

import dev.affina.data.Observations;
import dev.affina.model.Draw;
import dev.affina.model.Parameters;

/**
 * One source of variance, {@code x' = memory·x + alpha (Z − gamma √x)²}. Starting values are drawn
 * in these terms because persistence and mean, not the raw parameters, are what data pin down.
 */
record Factor(double alpha, double gamma, double memory) {

  /** Draws a factor with the given persistence and long-run mean. */
  static Factor draw(Draw draw, double persistence, double mean) {
    double alpha = mean * (1 - persistence);
    double leverage = draw.between(-0.35, 0.95);
    double share = Math.min(leverage * leverage * persistence, alpha * 100 / mean);
    return new Factor(
        alpha, Math.copySign(Math.sqrt(share / alpha), leverage), persistence - share);
  }

  /** A persistence with a half-life between a week and a year. */
  static double drawSlow(Draw draw) {
    return 1 - draw.logBetween(0.003, 0.13);
  }

  /** The premium at which the model's mean return is the sample's. */
  static double premium(Observations data) {
    return data.mean() / data.variance();
  }

  /** The Heston-Nandi process with these parameters, less its intercept. */
  static Factor of(Parameters hestonNandi) {
    return new Factor(hestonNandi.get("alpha"), hestonNandi.get("gamma"), hestonNandi.get("beta"));
  }

  double persistence() {
    return memory + alpha * gamma * gamma;
  }
}
