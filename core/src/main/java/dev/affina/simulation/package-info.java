/** Monte Carlo: its options, payoffs of a path, and results with their standard errors. */
@NullMarked
package dev.affina.simulation;

import org.jspecify.annotations.NullMarked;
