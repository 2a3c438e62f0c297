/**
 * The continuous-time equity models. Users reach them by id, so the classes carry no compatibility
 * promise.
 */
@NullMarked
package dev.affina.continuous.internal;

import org.jspecify.annotations.NullMarked;
