/** A constrained quasi-Newton optimiser. */
@NullMarked
package dev.affina.estimation.internal.optimise;

import org.jspecify.annotations.NullMarked;
