/** Options, their markets, and what pricing them gives. */
@NullMarked
package dev.affina.option;

import org.jspecify.annotations.NullMarked;
