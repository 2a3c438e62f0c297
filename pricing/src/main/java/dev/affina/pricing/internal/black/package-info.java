/** Black's formula in a form that stays accurate far from the money, and its inverse. */
@NullMarked
package dev.affina.pricing.internal.black;

import org.jspecify.annotations.NullMarked;
