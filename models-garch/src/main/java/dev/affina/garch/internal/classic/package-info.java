/** The means, variance recursions and innovation laws of classic GARCH. */
@NullMarked
package dev.affina.garch.internal.classic;

import org.jspecify.annotations.NullMarked;
