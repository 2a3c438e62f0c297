/** The checks of the conformance suite. No compatibility promise. */
@NullMarked
package dev.affina.testkit.internal;

import org.jspecify.annotations.NullMarked;
