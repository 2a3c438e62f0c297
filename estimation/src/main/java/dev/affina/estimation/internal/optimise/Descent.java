package dev.affina.estimation.internal.optimise;

import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import dev.affina.internal.Matrices;
import java.util.Optional;
import java.util.stream.IntStream;

/** The moving state of one {@link Sqp} search. */
final class Descent {

  /** What one iteration did. */
  enum Outcome {
    MOVED,
    STATIONARY,
    STUCK
  }

  private static final int ATTEMPTS = 20;

  /** No variable moves by more than this many times its size in one step. */
  private static final double LARGEST_RADIUS = 2;

  /** A gain this small, relative to the objective, is lost in the objective's rounding. */
  private static final double NOISE = 1e-10;

  private static final double KINK_RADIUS = 0.01;
  private static final double NEARBY = 0.05;

  private final Optimiser.Problem problem;
  private double[] x;
  private double value;
  private double[] gradient;
  private Region region;
  private double[][] hessian;

  /** The problem's own last estimate of the curvature, and where it was made. */
  private double[][] estimate = {};

  private double[] estimatedAt = {};
  private double radius = LARGEST_RADIUS;
  private int iterations;

  /**
   * A step, with the damped model that gave it and its largest move relative to a variable's size.
   */
  private record Proposal(
      QuadraticProgram model, QuadraticProgram.Solution solution, double size) {}

  Descent(Optimiser.Problem problem, double[] feasible) {
    this.problem = problem;
    x = feasible;
    gradient = new double[x.length];
    value = problem.gradient(x, gradient);
    region = new Region(problem, x);
    hessian = Matrices.identity(x.length);
  }

  double value() {
    return value;
  }

  int iterations() {
    return iterations;
  }

  Optimiser.Result result(Convergence convergence) {
    return new Optimiser.Result(x, value, convergence, iterations);
  }

  boolean mayStop() {
    return problem.mayStopAt(x, value, gradient);
  }

  /** Forgets what the search has learnt of the curvature and of how far to trust it. */
  void restart() {
    radius = LARGEST_RADIUS;
    resetCurvature();
  }

  Outcome step(double tolerance) {
    Optional<Proposal> proposal = propose(0);
    if (proposal.isEmpty()) {
      return Outcome.STUCK;
    }
    double promise = -slope(proposal.get());
    if (promise <= tolerance) {
      // Near the optimum one more step is worth a digit or two in the parameters.
      proposal
          .filter(last -> promise > tolerance / 100 && last.size() <= 1e-3)
          .ifPresent(this::tryStep);
      return Outcome.STATIONARY;
    }
    // What the failed steps show could still be gained. The promise itself is too high wherever the
    // model lacks curvature that the objective has.
    double attainable = 0;
    double gain = 0;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      proposal = proposal.flatMap(this::withinRadius);
      if (proposal.isEmpty()) {
        return Outcome.STUCK;
      }
      double descent = -slope(proposal.get());
      if (descent <= Math.max(Math.ulp(value), 1e-3 * tolerance)) {
        break;
      }
      gain = tryStep(proposal.get());
      if (gain > 0) {
        return Outcome.MOVED;
      }
      attainable = Math.max(attainable, descent * descent / (4 * (descent - gain)));
    }
    boolean blocked =
        !Double.isFinite(gain) && promise > Math.max(100 * tolerance, problem.negligibleGain());
    return !blocked
            && attainable
                <= Math.max(
                    Math.max(100 * tolerance, problem.negligibleGain()),
                    NOISE * (1 + Math.abs(value)))
        ? Outcome.STATIONARY
        : Outcome.STUCK;
  }

  /**
   * At a kink, steps fail because the gradient on its far side is unknown. This takes that gradient
   * from each failed step into the matrix, until a step follows the kink or the matrix promises no
   * gain.
   */
  Outcome stepAlongKink(double tolerance) {
    radius = KINK_RADIUS;
    for (int attempt = 0; attempt < ATTEMPTS + 2 * x.length; attempt++) {
      Optional<Proposal> whole = propose(0);
      if (whole.isEmpty()) {
        // Rounding has cost the matrix its definiteness.
        resetCurvature();
      }
      if (whole.isPresent()
          && -slope(whole.get()) <= Math.max(100 * tolerance, problem.negligibleGain())) {
        return Outcome.STATIONARY;
      }
      Optional<Proposal> proposal = whole.flatMap(this::withinRadius);
      Optional<double[]> trial =
          proposal.flatMap(step -> region.restore(region.after(step.solution()), step.model()));
      double[] beyond = new double[x.length];
      double gain = trial.map(point -> value - problem.gradient(point, beyond)).orElse(Double.NaN);
      if (gain > tolerance) {
        moveTo(trial.orElseThrow(), proposal.orElseThrow().solution().multipliers());
        return Outcome.MOVED;
      } else if (Double.isFinite(gain)) {
        updateHessian(
            Matrices.plus(trial.orElseThrow(), -1, x), Matrices.plus(beyond, -1, gradient));
      }
      radius *= Double.isFinite(gain) ? 0.9 : 0.25;
    }
    return Outcome.STUCK;
  }

  /**
   * Returns a step's gain, moves if there is one, and sets the radius by how well it was foretold.
   */
  private double tryStep(Proposal proposal) {
    double[] step = proposal.solution().step();
    double predicted = -slope(proposal) - Matrices.dot(step, Matrices.times(hessian, step)) / 2;
    Optional<double[]> trial = region.restore(region.after(proposal.solution()), proposal.model());
    double gain = trial.isPresent() ? value - problem.value(trial.get()) : Double.NEGATIVE_INFINITY;
    if (!(gain > 0)) {
      radius = proposal.size() / 4;
      return Double.isNaN(gain) ? Double.NEGATIVE_INFINITY : gain;
    }
    radius =
        gain < 0.2 * predicted
            ? proposal.size() / 2
            : Math.min(
                LARGEST_RADIUS, Math.max(radius, gain > 0.6 * predicted ? 3 * proposal.size() : 0));
    moveTo(trial.orElseThrow(), proposal.solution().multipliers());
    if (gain > problem.gainOfStaleCurvature()) {
      resetCurvature();
    }
    return gain;
  }

  /**
   * Adds Levenberg-Marquardt damping until the step fits, which shortens the weak directions first.
   */
  private Optional<Proposal> withinRadius(Proposal longer) {
    Optional<Proposal> proposal = Optional.of(longer);
    double damping = 0.1 * -slope(longer) / (longer.size() * longer.size());
    for (;
        proposal.isPresent() && proposal.get().size() > radius && damping > 0;
        damping *= Math.max(2, proposal.map(Proposal::size).orElse(0.0) / radius)) {
      proposal = propose(damping);
    }
    return proposal;
  }

  private Optional<Proposal> propose(double damping) {
    double[][] damped = Matrices.copy(hessian);
    for (int i = 0; i < x.length; i++) {
      damped[i][i] += damping / Math.max(1, x[i] * x[i]);
    }
    return QuadraticProgram.of(damped)
        .flatMap(
            model ->
                region
                    .step(model, gradient)
                    .map(solution -> new Proposal(model, solution, size(solution.step()))))
        .filter(proposal -> Double.isFinite(proposal.size()));
  }

  private double size(double[] step) {
    double size = 0;
    for (int i = 0; i < x.length; i++) {
      size = Math.max(size, Math.abs(step[i]) / Math.max(1, Math.abs(x[i])));
    }
    return size;
  }

  private double slope(Proposal proposal) {
    return Matrices.dot(gradient, proposal.solution().step());
  }

  /** Replaces the BFGS matrix by the problem's own estimate, made positive definite. */
  private void resetCurvature() {
    if (!estimateHolds()) {
      estimate = problem.curvature(x);
      estimatedAt = x;
    }
    hessian = Matrices.isFinite(estimate) ? Matrices.copy(estimate) : Matrices.identity(x.length);
    for (int i = 0; i < x.length; i++) {
      hessian[i][i] += 1e-11 * hessian[i][i] + 1e-3 / Math.max(1, x[i] * x[i]);
    }
  }

  /** Whether a dear estimate was made so near that a new one would be much the same. */
  private boolean estimateHolds() {
    if (estimate.length == 0 || Double.isFinite(problem.gainOfStaleCurvature())) {
      return false;
    }
    double[] move = Matrices.plus(x, -1, estimatedAt);
    return size(move) <= NEARBY
        && IntStream.range(0, x.length).allMatch(i -> move[i] * move[i] * estimate[i][i] <= 1);
  }

  private void moveTo(double[] next, double[] multipliers) {
    double[] move = Matrices.plus(next, -1, x);
    double[] before = region.lagrangian(gradient, multipliers);
    x = next;
    gradient = new double[x.length];
    value = problem.gradient(x, gradient);
    region = new Region(problem, x);
    iterations++;
    updateHessian(move, Matrices.plus(region.lagrangian(gradient, multipliers), -1, before));
  }

  /** The BFGS update, with Powell's damping to keep the matrix positive definite. */
  private void updateHessian(double[] move, double[] gradientChange) {
    double[] predicted = Matrices.times(hessian, move);
    double modelCurvature = Matrices.dot(move, predicted);
    double curvature = Matrices.dot(move, gradientChange);
    if (!(modelCurvature > 0 && Double.isFinite(curvature))) {
      return;
    }

    double weight =
        curvature >= 0.2 * modelCurvature ? 1 : 0.8 * modelCurvature / (modelCurvature - curvature);
    double[] change = Matrices.plus(Matrices.scaled(weight, gradientChange), 1 - weight, predicted);
    Matrices.addOuter(hessian, -1 / modelCurvature, predicted, predicted);
    Matrices.addOuter(hessian, 1 / Matrices.dot(move, change), change, change);
  }
}
