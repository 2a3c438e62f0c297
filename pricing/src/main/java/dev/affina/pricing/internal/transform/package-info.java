/** The transform of each kind of kernel. */
@NullMarked
package dev.affina.pricing.internal.transform;

import org.jspecify.annotations.NullMarked;
