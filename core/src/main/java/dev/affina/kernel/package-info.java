/** Kernels: dynamics at fixed parameter values. The kind of kernel decides which engines apply. */
@NullMarked
package dev.affina.kernel;

import org.jspecify.annotations.NullMarked;
