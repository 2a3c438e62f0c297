/** Batch jobs and Monte Carlo on Apache Spark, with the results that one machine gives. */
@NullMarked
package dev.affina.spark;

import org.jspecify.annotations.NullMarked;
