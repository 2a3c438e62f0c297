package dev.affina.option;

import dev.affina.internal.Checks;

/** The spot, and the forward and discount factor of an expiry. */
public sealed interface Market {

  /** A spot and an annual, continuously compounded rate, with no dividend. */
  static Market of(double spot, double rate) {
    return new Flat(spot, rate, 0);
  }

  /** A spot with an annual, continuously compounded rate and dividend yield. */
  static Market of(double spot, double rate, double dividend) {
    return new Flat(spot, rate, dividend);
  }

  /**
   * A futures price, which costs nothing to hold, and the rate. For a currency, pass the foreign
   * rate as a dividend.
   */
  static Market ofFuture(double futuresPrice, double rate) {
    return new Flat(futuresPrice, rate, rate);
  }

  /** The forward and discount factor of one expiry, as quoted. */
  static Market ofForward(double spot, double forward, double discount) {
    return new Quoted(spot, forward, discount);
  }

  double spot();

  double forward(double years);

  double discount(double years);

  /** A market whose rate and dividend yield hold for every expiry. */
  record Flat(double spot, double rate, double dividend) implements Market {

    public Flat {
      Checks.positive("The spot", spot);
      Checks.annualRate("The rate", rate);
      Checks.annualRate("The dividend yield", dividend);
    }

    @Override
    public double forward(double years) {
      return spot * Math.exp((rate - dividend) * years);
    }

    @Override
    public double discount(double years) {
      return Math.exp(-rate * years);
    }
  }

  /** The market of a single expiry. */
  record Quoted(double spot, double forward, double discount) implements Market {

    public Quoted {
      Checks.positive("The spot", spot);
      Checks.positive("The forward", forward);
      Checks.between(
          "The discount factor", Checks.positive("The discount factor", discount), 0, 10);
    }

    @Override
    public double forward(double years) {
      return forward;
    }

    @Override
    public double discount(double years) {
      return discount;
    }
  }
}
