package dev.affina.model;

import java.util.function.ToDoubleFunction;

/**
 * A condition on several parameters.
 *
 * @param name the short name by which a user can lift it
 * @param statement the inequality in words or symbols
 * @param slack a smooth function of order 1 that is positive exactly where the condition holds
 */
public record Constraint(String name, String statement, ToDoubleFunction<Parameters> slack) {}
