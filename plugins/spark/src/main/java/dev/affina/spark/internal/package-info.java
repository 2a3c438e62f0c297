/** What runs on the executors, and the program for {@code spark-submit}. */
@NullMarked
package dev.affina.spark.internal;

import org.jspecify.annotations.NullMarked;
