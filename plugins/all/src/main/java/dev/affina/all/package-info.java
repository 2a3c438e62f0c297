/** No code of its own: this artifact brings the host, the engines, every family and the formats. */
@NullMarked
package dev.affina.all;

import org.jspecify.annotations.NullMarked;
