package dev.affina.option;

import static java.util.Objects.requireNonNull;

import dev.affina.internal.Checks;

/** An option that can be exercised only at expiry. The strike is in the currency of the spot. */
public record European(OptionType type, double strike, Maturity maturity) {

  public European {
    requireNonNull(type, "type");
    requireNonNull(maturity, "maturity");
    Checks.positive("The strike", strike);
  }

  public static European call(double strike, Maturity maturity) {
    return new European(OptionType.CALL, strike, maturity);
  }

  public static European put(double strike, Maturity maturity) {
    return new European(OptionType.PUT, strike, maturity);
  }
}
