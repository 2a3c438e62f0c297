/** The laws of coming returns, where they need no simulation. */
@NullMarked
package dev.affina.pricing.internal.forecast;

import org.jspecify.annotations.NullMarked;
