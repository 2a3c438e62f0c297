package dev.affina.simulation;

/**
 * The lower tail of a log return. Both measures are returns themselves, so a loss is negative.
 *
 * @param level the probability of the tail, such as 0.01
 * @param valueAtRisk the return that is undercut with that probability
 * @param expectedShortfall the mean of the returns below it
 * @param error of the value at risk: a standard error if it was sampled, else a numerical estimate
 */
public record TailRisk(double level, double valueAtRisk, double expectedShortfall, double error) {}
