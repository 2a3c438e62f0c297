/** JMH benchmarks, each beside its baseline. */
@NullMarked
package dev.affina.benchmarks;

import org.jspecify.annotations.NullMarked;
