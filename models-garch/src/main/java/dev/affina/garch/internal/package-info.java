/** The GARCH models. Users reach them by id, so the classes carry no compatibility promise. */
@NullMarked
package dev.affina.garch.internal;

import org.jspecify.annotations.NullMarked;
