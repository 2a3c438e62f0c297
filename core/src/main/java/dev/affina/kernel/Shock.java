package dev.affina.kernel;

/** A standard normal shock {@code Z} with its variance {@code v}, as a source of terms. */
public final class Shock {

  private final int index;
  private final Term variance;
  private final boolean inReturn;

  Shock(int index, Term variance, boolean inReturn) {
    this.index = index;
    this.variance = variance;
    this.inReturn = inReturn;
  }

  /** {@code √v Z}. */
  public Term innovation() {
    return Term.shock(index, 0, 1);
  }

  /** {@code (Z − γ√v)²}, the news term of Heston and Nandi. */
  public Term news(double gamma) {
    return Term.shock(index, 1, -2 * gamma).plus(gamma * gamma, variance);
  }

  /** {@code Z² − 1 − 2γ√v Z}: the news term less its conditional mean. */
  public Term centredNews(double gamma) {
    return Term.shock(index, 1, -2 * gamma).plus(-1);
  }

  Term variance() {
    return variance;
  }

  boolean inReturn() {
    return inReturn;
  }
}
