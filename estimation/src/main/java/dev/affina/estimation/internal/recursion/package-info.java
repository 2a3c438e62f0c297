/** The filter and the likelihood of classic GARCH kernels. */
@NullMarked
package dev.affina.estimation.internal.recursion;

import org.jspecify.annotations.NullMarked;
