/** The Riccati equations of affine diffusions, and the transforms and densities that they give. */
@NullMarked
package dev.affina.pricing.internal.diffusion;

import org.jspecify.annotations.NullMarked;
