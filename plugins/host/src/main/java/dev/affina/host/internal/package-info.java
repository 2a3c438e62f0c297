/** Finds providers and wires them with Guice. */
@NullMarked
package dev.affina.host.internal;

import org.jspecify.annotations.NullMarked;
