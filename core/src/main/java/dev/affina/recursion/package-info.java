/**
 * Classic GARCH: {@code y = mean + e}, {@code e = √h z}. A mean, a variance recursion and a law for
 * {@code z} are declared apart, each with {@code @AutoService}, and any three compose.
 */
@NullMarked
package dev.affina.recursion;

import org.jspecify.annotations.NullMarked;
