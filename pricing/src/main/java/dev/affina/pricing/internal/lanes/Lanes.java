package dev.affina.pricing.internal.lanes;

import dev.affina.engine.ComplexArray;

/**
 * The few array operations in which pricing spends its time. Each applies to the first {@code
 * count} entries, which must be a multiple of {@link #BLOCK}. {@link ScalarLanes} is the readable
 * definition.
 */
public interface Lanes {

  /** Counts that are multiples of this leave no remainder at any vector width. */
  int BLOCK = 8;

  /** The fastest implementation that this JVM can run. */
  Lanes BEST = load();

  /** "scalar" or "vector". */
  String name();

  /** {@code target = Σ weights[k] terms[k]}. The target may be one of the terms. */
  void combine(double[] weights, ComplexArray[] terms, ComplexArray target, int count);

  /** {@code target = factor · values + shift}. Here and below the target may be an operand. */
  void stretch(double factor, ComplexArray values, double shift, ComplexArray target, int count);

  /** {@code target = left · right}. */
  void multiply(ComplexArray left, ComplexArray right, ComplexArray target, int count);

  /** {@code target = left / right}. */
  void divide(ComplexArray left, ComplexArray right, ComplexArray target, int count);

  /** Replaces each value by its root whose real part is not negative. */
  void squareRoot(ComplexArray values, int count);

  /**
   * The expectation over one normal shock, {@code E exp(αZ² + β√v Z) = d^(−½) exp(v β²/2d)} with
   * {@code d = 1 − 2α}. Replaces {@code β} by {@code β²/2d} and multiplies the product by {@code
   * d}.
   */
  void integrateShock(ComplexArray alpha, ComplexArray beta, WoundProduct product, int count);

  /** Subtracts half the product's logarithm from the target, and resets the product to 1. */
  void subtractHalfLog(WoundProduct product, ComplexArray target, int count);

  /** Replaces each value by its exponential, and writes the moduli. */
  void exponentiate(ComplexArray values, double[] moduli, int count);

  /** Replaces each value by its principal logarithm. */
  void logarithm(ComplexArray values, int count);

  /** {@code target = strike^(−i frequency)}. */
  void rotations(double[] strikes, double frequency, ComplexArray target, int count);

  /**
   * For each of three series and each {@code z}: {@code Re Σ series[j] z^j} over {@code j < terms}.
   */
  void sumSeries(ComplexArray[] series, int terms, ComplexArray z, double[][] sums, int count);

  /** The least multiple of {@link #BLOCK} that is at least {@code count}. */
  static int padded(int count) {
    return (count + BLOCK - 1) / BLOCK * BLOCK;
  }

  /** By name, because merely linking the vector class fails without its module. */
  private static Lanes load() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return new ScalarLanes();
    }
    try {
      return Class.forName(Lanes.class.getPackageName() + ".VectorLanes")
          .asSubclass(Lanes.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError incompatible) {
      // An incubating API may change with the JDK. The scalar path gives the same results.
      return new ScalarLanes();
    }
  }
}
