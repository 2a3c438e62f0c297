/** Self-contained HTML reports. */
@NullMarked
package dev.affina.report;

import org.jspecify.annotations.NullMarked;
