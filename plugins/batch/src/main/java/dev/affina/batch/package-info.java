/**
 * Runs one job over many series or option chains and many models, with an outcome for each pair.
 */
@NullMarked
package dev.affina.batch;

import org.jspecify.annotations.NullMarked;
