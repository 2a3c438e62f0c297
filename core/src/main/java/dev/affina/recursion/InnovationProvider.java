package dev.affina.recursion;

import dev.affina.model.Parameters;

/** A family of laws for the standardised residual. */
public interface InnovationProvider extends Part {

  Innovation law(Parameters values);
}
