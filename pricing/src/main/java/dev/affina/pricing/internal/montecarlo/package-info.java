/** One Monte Carlo engine for every kernel that can be stepped. */
@NullMarked
package dev.affina.pricing.internal.montecarlo;

import org.jspecify.annotations.NullMarked;
