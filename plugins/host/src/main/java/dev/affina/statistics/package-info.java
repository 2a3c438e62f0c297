/** Descriptive statistics and hypothesis tests of plain series. Nothing here needs a model. */
@NullMarked
package dev.affina.statistics;

import org.jspecify.annotations.NullMarked;
