/** The entry point, {@link dev.affina.Affina}, and the models and fits that it hands out. */
@NullMarked
package dev.affina;

import org.jspecify.annotations.NullMarked;
