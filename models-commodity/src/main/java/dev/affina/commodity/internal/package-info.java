/** Models of commodity futures prices. */
@NullMarked
package dev.affina.commodity.internal;

import org.jspecify.annotations.NullMarked;
