package dev.affina.fit;

/**
 * The log-likelihood of one of several kinds of data in a fit.
 *
 * @param name "returns", "rate" or "options"
 */
public record LikelihoodPart(String name, double logLikelihood) {

  public static final String RETURNS = "returns";
  public static final String RATE = "rate";
  public static final String OPTIONS = "options";
}
