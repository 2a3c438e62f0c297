/** Helpers shared by Affina's own modules. No compatibility promise. */
@NullMarked
package dev.affina.internal;

import org.jspecify.annotations.NullMarked;
