package dev.affina.commodity.internal;

import dev.affina.diffusion.SpotSde;
import dev.affina.model.Constraint;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import java.util.ArrayList;
import java.util.List;

/**
 * The covariance of Hughen (2010) and of Schöne and Spinler (2017), valid at any parameter values:
 * {@code CC' + LL'(v − c₁₁²)}, for a variance {@code v} that is the last state. {@code C} and
 * {@code L} are lower triangular, {@code l₁₁ = 1}, and the last row of {@code C} is zero. In the
 * papers' symbols, {@code Ω₁ = LL'}, {@code ϑ = −c₁₁²} and {@code Ω₀ = CC' + ϑΩ₁}.
 */
record ShiftedCovariance(int size) {

  ParameterSpace parameters() {
    List<Parameter> table = new ArrayList<>();
    for (int i = 1; i <= size; i++) {
      for (int j = 1; j <= i; j++) {
        if (i > 1) {
          table.add(
              Rows.annual(
                  "l" + i + j,
                  i == j ? 0.3 : -0.1,
                  "root of the covariance that the variance scales"));
        }
        if (i < size) {
          table.add(
              Rows.annual(
                  "c" + i + j,
                  i == j ? 0.15 : -0.05,
                  "root of the covariance at the least variance"));
        }
      }
    }
    return ParameterSpace.of(table);
  }

  SpotSde declare(SpotSde model, Parameters p) {
    double least = Math.pow(p.get("c11"), 2);
    for (int i = 1; i <= size; i++) {
      for (int j = 1; j <= i; j++) {
        double scaled = 0;
        double constant = 0;
        for (int k = 1; k <= j; k++) {
          scaled += (i == 1 ? 1 : p.get("l" + i + k)) * (j == 1 ? 1 : p.get("l" + j + k));
          constant += i == size ? 0 : p.get("c" + i + k) * p.get("c" + j + k);
        }
        model
            .covariance(i - 1, j - 1, constant - least * scaled)
            .covariance(i - 1, j - 1, scaled, size - 1);
      }
    }
    return model.least(size - 1, least);
  }

  /** Keeps the variance's drift from pushing it below its least value. */
  static Constraint longRunAboveLeast(String longRun) {
    return new Constraint(
        "covariance", longRun + " > c11^2", p -> 10 * (p.get(longRun) - Math.pow(p.get("c11"), 2)));
  }
}
