/** The Kalman filter of a futures panel, with its smoother and gradient. */
@NullMarked
package dev.affina.estimation.internal.kalman;

import org.jspecify.annotations.NullMarked;
