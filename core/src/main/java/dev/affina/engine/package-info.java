/**
 * The SPIs of the engines. Register an implementation with {@code @AutoService} under its
 * interface; it is then bound in Guice under that interface, named by its id.
 */
@NullMarked
package dev.affina.engine;

import org.jspecify.annotations.NullMarked;
