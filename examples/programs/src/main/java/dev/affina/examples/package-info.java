/** A short program for each paper's study. Each is one file, which {@code java} runs as it is. */
@NullMarked
package dev.affina.examples;

import org.jspecify.annotations.NullMarked;
