/** The figures of a report, and the SVG and HTML that draw them. */
@NullMarked
package dev.affina.report.internal;

import org.jspecify.annotations.NullMarked;
