/** From quotes to slices for an integrator, and from its values to valuations. */
@NullMarked
package dev.affina.pricing.internal.valuation;

import org.jspecify.annotations.NullMarked;
