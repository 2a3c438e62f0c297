/** Affine diffusions. Time is in years, and rates and variances are annual. */
@NullMarked
package dev.affina.diffusion;

import org.jspecify.annotations.NullMarked;
