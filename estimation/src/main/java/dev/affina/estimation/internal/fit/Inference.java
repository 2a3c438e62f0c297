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

  private static final double INVOLVED = 1e-4;
  static final String NOT_IDENTIFIED = "not identified";

  private final Criterion criterion;
  private final Criterion.Information information;
  private final Frame frame;
  private final Map<String, String> reasons = new HashMap<>();

  private Inference(
      Criterion criterion, ActiveSet active, double[] x, Criterion.Information information) {
    this.criterion = criterion;
    this.information = information;
    double[][] expected = information.expected();
    for (int i = 0; i < x.length; i++) {
      if (active.bound(i).isPresent()) {
        reasons.put(name(i), "on its " + active.bound(i).get() + " bound");
      } else if (expected[i][i] * Math.max(1, x[i] * x[i]) < NO_INFORMATION) {
        reasons.put(name(i), NOT_IDENTIFIED);
      }
    }
    int[] moving =
        IntStream.range(0, x.length).filter(i -> !reasons.containsKey(name(i))).toArray();
    frame =
        new Frame(
            criterion,
            active,
            x,
            moving,
            Arrays.stream(moving).mapToDouble(i -> 1 / Math.sqrt(expected[i][i])).toArray());
  }

  static Map<Method, Map<String, StandardError>> standardErrors(
      Criterion criterion, ActiveSet active, double[] x) {
    Criterion.Information information = criterion.information(x);
    if (!Matrices.isFinite(information.expected())) {
      return none(criterion.coordinates, "the likelihood is not smooth here");
    }
    return new Inference(criterion, active, x, information).byMethod();
  }

  /** No standard errors at all, for one reason. */
  static Map<Method, Map<String, StandardError>> none(Coordinates coordinates, String reason) {
    Map<String, StandardError> errors = table(coordinates, i -> new StandardError.Missing(reason));
    return Map.of(Method.HESSIAN, errors, Method.OUTER_PRODUCT, errors, Method.ROBUST, errors);
  }

  private Map<Method, Map<String, StandardError>> byMethod() {
    double[][] normals = frame.normals(frame.x());
    if (!Matrices.isFinite(normals)) {
      return none(criterion.coordinates, "a constraint is not smooth here");
    }
    double[][] tangents = tangents(normals);
    double[][] expected = frame.reduced(information.expected());
    Matrices.Spectrum spectrum = Matrices.spectrum(Matrices.sandwich(tangents, expected));
    double[][] axes = Matrices.dots(spectrum.vectors(), Matrices.transpose(tangents));
    double[][] curvature =
        information.expectedIsHessian() ? expected : frame.hessian(axes, spectrum.values());
    double leftover = Matrices.norm(Matrices.times(tangents, frame.gradient(frame.x())));
    double flat = FLAT * Math.pow(criterion.gradientCoarseness(frame.x()), 2);
    List<double[]> scored = new ArrayList<>();
    List<double[]> curved = new ArrayList<>();
    Map<String, String> outerProductReasons = new HashMap<>();
    for (int k = 0; k < axes.length; k++) {
      // Along a curved ridge, whatever is left of the gradient shows up as curvature.
      double noise = (1e-4 + 10 * leftover) * Math.min(1, frame.relativeLength(axes[k])) + FLAT;
      if (spectrum.values()[k] > flat) {
        scored.add(axes[k]);
        curved.add(axes[k]);
      } else if (Matrices.dot(axes[k], Matrices.times(curvature, axes[k])) > noise) {
        // At the edge of the processes that a model can express, every score vanishes along a
        // direction in which the likelihood still has a strict maximum.
        curved.add(axes[k]);
        blame(axes[k], "the outer product is singular", outerProductReasons);
      } else {
        blame(axes[k], NOT_IDENTIFIED, reasons);
      }
    }
    for (int i = 0; i < frame.moving().length; i++) {
      int index = i;
      if (curved.stream().allMatch(direction -> Math.abs(direction[index]) < 1e-8)) {
        reasons.putIfAbsent(name(frame.moving()[i]), "set by an active constraint");
      }
    }
    outerProductReasons.putAll(reasons);
    Optional<double[][]> inverse = covariance(curved, curvature);
    String indefinite = "the Hessian is not negative definite";
    return Map.of(
        Method.HESSIAN, errors(inverse, reasons, indefinite),
        Method.OUTER_PRODUCT,
            errors(
                covariance(scored, frame.reduced(information.outerProduct())),
                outerProductReasons,
                "the outer product is singular"),
        Method.ROBUST,
            errors(
                inverse.map(
                    bread -> Matrices.sandwich(bread, frame.reduced(information.scoreVariance()))),
                reasons,
                indefinite));
  }

  /** An orthonormal basis of the directions that keep the active constraints active. */
  private double[][] tangents(double[][] normals) {
    int size = frame.moving().length;
    double[][] across = new double[size][size];
    for (double[] normal : normals) {
      double squared = Matrices.dot(normal, normal);
      Matrices.addOuter(across, squared > 0 ? 1 / squared : 0, normal, normal);
    }
    Matrices.Spectrum spectrum = Matrices.spectrum(across);
    return IntStream.range(0, size)
        .filter(k -> spectrum.values()[k] < FLAT)
        .mapToObj(k -> spectrum.vectors()[k])
        .toArray(double[][]::new);
  }

  /** Gives a reason to each parameter that moves along a direction. */
  private void blame(double[] direction, String reason, Map<String, String> target) {
    IntStream.range(0, direction.length)
        .filter(i -> Math.abs(direction[i]) > INVOLVED)
        .forEach(i -> target.put(name(frame.moving()[i]), reason));
  }

  /** The inverse of a matrix within the given directions, if it is positive definite there. */
  private static Optional<double[][]> covariance(List<double[]> basis, double[][] matrix) {
    double[][] directions = basis.toArray(double[][]::new);
    if (directions.length == 0) {
      return Optional.empty();
    }
    return Matrices.inverseCholesky(Matrices.sandwich(directions, matrix))
        .map(whitening -> Matrices.dots(Matrices.transpose(directions), whitening))
        .map(root -> Matrices.dots(root, root));
  }

  private Map<String, StandardError> errors(
      Optional<double[][]> covariance, Map<String, String> missing, String otherwise) {
    return table(
        criterion.coordinates,
        coordinate -> {
          String reason = missing.get(name(coordinate));
          int i = Arrays.binarySearch(frame.moving(), coordinate);
          if (reason != null || covariance.isEmpty() || !(covariance.get()[i][i] >= 0)) {
            return new StandardError.Missing(reason != null ? reason : otherwise);
          }
          return new StandardError.Found(
              Math.sqrt(covariance.get()[i][i])
                  * frame.units()[i]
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

  private String name(int coordinate) {
    return criterion.coordinates.parameter(coordinate).name();
  }
}
