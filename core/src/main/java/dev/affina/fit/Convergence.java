package dev.affina.fit;

/** How a search ended. */
public enum Convergence {
  CONVERGED("no feasible step improves the objective"),
  ITERATION_LIMIT("the objective was still improving at the iteration limit"),
  STALLED("the search stalled where the gradient is not zero"),
  INFEASIBLE("no point near the start meets the constraints and has a likelihood");

  private final String meaning;

  Convergence(String meaning) {
    this.meaning = meaning;
  }

  /** The status as a clause. */
  public String meaning() {
    return meaning;
  }
}
