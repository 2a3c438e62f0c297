/** From option chains as exchanges list them to panels that a model can be fitted to. */
@NullMarked
package dev.affina.chain;

import org.jspecify.annotations.NullMarked;
