/** The commands: each parses, calls {@link dev.affina.Affina} and prints. */
@NullMarked
package dev.affina.cli.internal;

import org.jspecify.annotations.NullMarked;
