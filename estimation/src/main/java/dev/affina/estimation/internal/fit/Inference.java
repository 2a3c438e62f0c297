package dev.affina.estimation.internal.fit;

import dev.affina.fit.StandardError;
import dev.affina.fit.StandardError.Method;
import dev.affina.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Standard errors at an optimum.
 *
 * <p>They are computed along the directions in which the estimate can move and the likelihood
 * changes: parameters on a bound stay there, active constraints stay active, and flat directions
 * are left out. A parameter that this pins down, or that moves along a flat direction, gets the
 * reason in place of a number.
 */
final class Inference {

  /** Less information than this means a standard error above 10,000 typical sizes. */
  private static final double NO_INFORMATION = 1e-8;

  /** An eigenvalue of the information's correlation matrix below this is zero. */
  private static final double FLAT = 1e-11;

  /** On the same scale, the least curvature that differences of gradients can tell from none. */
  private static final double LEAST_CURVATURE = 1e-6;

  private static final double INVOLVED = 1e-4;
  private static final String NOT_IDENTIFIED = "not identified";

  private final Criterion criterion;
  private final ActiveSet active;
  private final double[] x;
  private final Map<String, String> reasons = new HashMap<>();

  /** The coordinates that can move, and for each a length of about one standard error. */
  private final int[] moving;

  private final double[] units;
  private final double[][] information;

  private Inference(Criterion criterion, ActiveSet active, double[] x, double[][] outerProduct) {
    this.criterion = criterion;
    this.active = active;
    this.x = x;
    for (int i = 0; i < x.length; i++) {
      if (active.bound(i).isPresent()) {
        reasons.put(name(i), "on its " + active.bound(i).get() + " bound");
      } else if (outerProduct[i][i] * Math.max(1, x[i] * x[i]) < NO_INFORMATION) {
        reasons.put(name(i), NOT_IDENTIFIED);
      }
    }
    moving = IntStream.range(0, x.length).filter(i -> !reasons.containsKey(name(i))).toArray();
    units = Arrays.stream(moving).mapToDouble(i -> 1 / Math.sqrt(outerProduct[i][i])).toArray();
    information = new double[moving.length][];
    Arrays.setAll(
        information, i -> Matrices.scaled(units[i], inUnits(select(outerProduct[moving[i]]))));
  }

  static Map<Method, Map<String, StandardError>> standardErrors(
      Criterion criterion, ActiveSet active, double[] x) {
    double[][] outerProduct = criterion.outerProduct(x);
    if (!Matrices.isFinite(outerProduct)) {
      return none(criterion.coordinates, "the likelihood is not smooth here");
    }
    return new Inference(criterion, active, x, outerProduct).byMethod();
  }

  /** No standard errors at all, for one reason. */
  static Map<Method, Map<String, StandardError>> none(Coordinates coordinates, String reason) {
    Map<String, StandardError> errors = table(coordinates, i -> new StandardError.Missing(reason));
    return Map.of(Method.HESSIAN, errors, Method.OUTER_PRODUCT, errors, Method.ROBUST, errors);
  }

  private Map<Method, Map<String, StandardError>> byMethod() {
    double[][] normals =
        Arrays.stream(active.normals(x, moving)).map(this::inUnits).toArray(double[][]::new);
    if (!Matrices.isFinite(normals)) {
      return none(criterion.coordinates, "a constraint is not smooth here");
    }
    double[][] tangents = tangents(normals);
    double[][] curvature = lagrangianHessian(normals);
    Matrices.Spectrum spectrum = Matrices.spectrum(Matrices.sandwich(tangents, information));
    // Along a curved ridge, whatever is left of the gradient shows up as curvature.
    double noise = LEAST_CURVATURE + Matrices.norm(Matrices.times(tangents, gradient(x)));
    List<double[]> scored = new ArrayList<>();
    List<double[]> curved = new ArrayList<>();
    Map<String, String> outerProductReasons = new HashMap<>();
    for (int k = 0; k < tangents.length; k++) {
      double[] direction = Matrices.times(Matrices.transpose(tangents), spectrum.vectors()[k]);
      if (spectrum.values()[k] > FLAT) {
        scored.add(direction);
        curved.add(direction);
      } else if (Matrices.dot(direction, Matrices.times(curvature, direction)) > noise) {
        // At the edge of the processes that a model can express, every score vanishes along a
        // direction in which the likelihood still has a strict maximum.
        curved.add(direction);
        blame(direction, "the outer product is singular", outerProductReasons);
      } else {
        blame(direction, NOT_IDENTIFIED, reasons);
      }
    }
    for (int i = 0; i < moving.length; i++) {
      int index = i;
      if (curved.stream().allMatch(direction -> Math.abs(direction[index]) < 1e-8)) {
        reasons.putIfAbsent(name(moving[i]), "set by an active constraint");
      }
    }
    outerProductReasons.putAll(reasons);
    Optional<double[][]> inverse = covariance(curved, curvature);
    return Map.of(
        Method.HESSIAN, errors(inverse, reasons),
        Method.OUTER_PRODUCT, errors(covariance(scored, information), outerProductReasons),
        Method.ROBUST,
            errors(inverse.map(bread -> Matrices.sandwich(bread, information)), reasons));
  }

  /** An orthonormal basis of the directions that keep the active constraints active. */
  private double[][] tangents(double[][] normals) {
    double[][] across = new double[moving.length][moving.length];
    for (double[] normal : normals) {
      double squared = Matrices.dot(normal, normal);
      Matrices.addOuter(across, squared > 0 ? 1 / squared : 0, normal, normal);
    }
    Matrices.Spectrum spectrum = Matrices.spectrum(across);
    return IntStream.range(0, moving.length)
        .filter(k -> spectrum.values()[k] < FLAT)
        .mapToObj(k -> spectrum.vectors()[k])
        .toArray(double[][]::new);
  }

  /** Gives a reason to each parameter that moves along a direction. */
  private void blame(double[] direction, String reason, Map<String, String> target) {
    IntStream.range(0, moving.length)
        .filter(i -> Math.abs(direction[i]) > INVOLVED)
        .forEach(i -> target.put(name(moving[i]), reason));
  }

  /** Along a curved constraint, its own curvature adds to the likelihood's. */
  private double[][] lagrangianHessian(double[][] normals) {
    double[] multipliers = Matrices.leastSquares(normals, gradient(x));
    Function<double[], double[]> lagrangian =
        point -> {
          double[] gradient = gradient(point);
          double[][] here = active.normals(point, moving);
          for (int k = 0; k < here.length; k++) {
            Matrices.addTo(gradient, -multipliers[k], inUnits(here[k]));
          }
          return gradient;
        };
    double[][] hessian = new double[moving.length][];
    for (int i = 0; i < moving.length; i++) {
      double step = Math.min(0.01 * units[i], 1e-3 * Math.max(1, Math.abs(x[moving[i]])));
      hessian[i] =
          Matrices.scaled(
              units[i], criterion.differences.derivative(lagrangian, x, moving[i], step));
    }
    double[][] transposed = Matrices.transpose(hessian);
    Arrays.setAll(hessian, i -> Matrices.scaled(0.5, Matrices.plus(hessian[i], 1, transposed[i])));
    return hessian;
  }

  /** The inverse of a matrix within the given directions, if it is positive definite there. */
  private Optional<double[][]> covariance(List<double[]> basis, double[][] matrix) {
    double[][] directions = basis.toArray(double[][]::new);
    if (directions.length == 0) {
      return Optional.empty();
    }
    return Matrices.inverseCholesky(Matrices.sandwich(directions, matrix))
        .map(whitening -> Matrices.dots(Matrices.transpose(directions), whitening))
        .map(root -> Matrices.dots(root, root));
  }

  private Map<String, StandardError> errors(
      Optional<double[][]> covariance, Map<String, String> missing) {
    return table(
        criterion.coordinates,
        coordinate -> {
          String reason = missing.get(name(coordinate));
          if (reason != null || covariance.isEmpty()) {
            return new StandardError.Missing(
                reason != null ? reason : "the Hessian is not negative definite");
          }
          int i = Arrays.binarySearch(moving, coordinate);
          return new StandardError.Found(
              Math.sqrt(covariance.get()[i][i])
                  * units[i]
                  * criterion.coordinates.scale(coordinate));
        });
  }

  private static Map<String, StandardError> table(
      Coordinates coordinates, IntFunction<StandardError> ofCoordinate) {
    Map<String, StandardError> errors = new LinkedHashMap<>();
    coordinates
        .names()
        .forEach(name -> errors.put(name, new StandardError.Missing(coordinates.whyNotFree(name))));
    for (int i = 0; i < coordinates.dimension(); i++) {
      errors.put(coordinates.parameter(i).name(), ofCoordinate.apply(i));
    }
    return Collections.unmodifiableMap(errors);
  }

  private double[] gradient(double[] point) {
    double[] gradient = new double[point.length];
    criterion.gradient(point, gradient);
    return inUnits(select(gradient));
  }

  private double[] select(double[] byCoordinate) {
    return Arrays.stream(moving).mapToDouble(i -> byCoordinate[i]).toArray();
  }

  private double[] inUnits(double[] derivative) {
    return IntStream.range(0, units.length).mapToDouble(i -> derivative[i] * units[i]).toArray();
  }

  private String name(int coordinate) {
    return criterion.coordinates.parameter(coordinate).name();
  }
}
