/** Tables, JSON and safe writing, shared with the command line. No compatibility promise. */
@NullMarked
package dev.affina.formats.internal;

import org.jspecify.annotations.NullMarked;
