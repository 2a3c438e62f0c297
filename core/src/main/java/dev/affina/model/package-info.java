/** What a model declares: its parameters, its starting values and its kernel. */
@NullMarked
package dev.affina.model;

import org.jspecify.annotations.NullMarked;
