/** Market data and model files. */
@NullMarked
package dev.affina.formats;

import org.jspecify.annotations.NullMarked;
