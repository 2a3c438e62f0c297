/** The hot loops over arrays, on the Vector API where it is present and in plain Java elsewhere. */
@NullMarked
package dev.affina.pricing.internal.lanes;

import org.jspecify.annotations.NullMarked;
