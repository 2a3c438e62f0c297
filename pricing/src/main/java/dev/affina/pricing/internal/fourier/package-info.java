/** Integrators: from a transform to option values with error bounds. */
@NullMarked
package dev.affina.pricing.internal.fourier;

import org.jspecify.annotations.NullMarked;
