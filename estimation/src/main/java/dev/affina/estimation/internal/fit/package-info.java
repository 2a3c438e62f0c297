/** Maximum likelihood: scaling, the multi-start search and inference. */
@NullMarked
package dev.affina.estimation.internal.fit;

import org.jspecify.annotations.NullMarked;
