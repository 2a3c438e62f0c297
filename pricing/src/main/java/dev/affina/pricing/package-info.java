/** Black's formula and its inverse. The other engines of this module are reached by id. */
@NullMarked
package dev.affina.pricing;

import org.jspecify.annotations.NullMarked;
