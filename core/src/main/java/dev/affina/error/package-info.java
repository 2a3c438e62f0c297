/** The two ways in which Affina fails: bad input, or a computation that cannot be trusted. */
@NullMarked
package dev.affina.error;

import org.jspecify.annotations.NullMarked;
