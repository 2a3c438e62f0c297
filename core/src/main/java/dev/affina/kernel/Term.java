package dev.affina.kernel;

import dev.affina.internal.Matrices;
import java.util.Arrays;

/**
 * An expression that is affine in the states and in each shock's {@code Z²} and {@code √v Z}. A
 * model writes its equations with terms, and {@link AffineGarch} reads the coefficients off them.
 */
public final class Term {

  private static final double[] NONE = {};

  private final double constant;
  private final double[] onStates;

  /** For each shock in turn, the coefficients of Z² and of √v Z. */
  private final double[] onShocks;

  private Term(double constant, double[] onStates, double[] onShocks) {
    this.constant = constant;
    this.onStates = onStates;
    this.onShocks = onShocks;
  }

  public static Term constant(double value) {
    return new Term(value, NONE, NONE);
  }

  static Term state(int index) {
    double[] onStates = new double[index + 1];
    onStates[index] = 1;
    return new Term(0, onStates, NONE);
  }

  static Term shock(int index, double onSquare, double onInnovation) {
    double[] onShocks = new double[2 * index + 2];
    onShocks[2 * index] = onSquare;
    onShocks[2 * index + 1] = onInnovation;
    return new Term(0, NONE, onShocks);
  }

  public Term plus(double value) {
    return new Term(constant + value, onStates, onShocks);
  }

  public Term plus(Term other) {
    return plus(1, other);
  }

  /** This term plus {@code factor} times another. */
  public Term plus(double factor, Term other) {
    return new Term(
        constant + factor * other.constant,
        sum(onStates, factor, other.onStates),
        sum(onShocks, factor, other.onShocks));
  }

  /** This term minus {@code factor} times another. */
  public Term minus(double factor, Term other) {
    return plus(-factor, other);
  }

  public Term minus(Term other) {
    return plus(-1, other);
  }

  double intercept() {
    return constant;
  }

  double[] onStates(int count) {
    return Arrays.copyOf(onStates, count);
  }

  double onSquare(int shock) {
    return 2 * shock < onShocks.length ? onShocks[2 * shock] : 0;
  }

  double onInnovation(int shock) {
    return 2 * shock < onShocks.length ? onShocks[2 * shock + 1] : 0;
  }

  boolean hasOnlyStates() {
    return constant == 0 && onShocks.length == 0;
  }

  private static double[] sum(double[] x, double factor, double[] y) {
    double[] sum = Arrays.copyOf(x, Math.max(x.length, y.length));
    Matrices.addTo(sum, factor, y);
    return sum;
  }
}
