/** The options and the results of filtering and estimation. */
@NullMarked
package dev.affina.fit;

import org.jspecify.annotations.NullMarked;
