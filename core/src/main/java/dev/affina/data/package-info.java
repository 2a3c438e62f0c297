/** Immutable market data. Returns are decimal log returns, and a step is one trading day. */
@NullMarked
package dev.affina.data;

import org.jspecify.annotations.NullMarked;
