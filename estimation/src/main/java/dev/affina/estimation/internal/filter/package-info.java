/** Filters and likelihoods for affine GARCH kernels. */
@NullMarked
package dev.affina.estimation.internal.filter;

import org.jspecify.annotations.NullMarked;
