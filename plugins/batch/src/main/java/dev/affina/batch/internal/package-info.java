/** The tidy table of a batch, which the command line and Spark share. */
@NullMarked
package dev.affina.batch.internal;

import org.jspecify.annotations.NullMarked;
