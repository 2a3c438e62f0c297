/** The conformance suite that a model's author extends. */
@NullMarked
package dev.affina.testkit;

import org.jspecify.annotations.NullMarked;
