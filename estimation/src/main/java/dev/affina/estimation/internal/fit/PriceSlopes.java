package dev.affina.estimation.internal.fit;

import dev.affina.engine.Pricer;
import dev.affina.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The derivatives of a panel's prices by each column of a layout, at one point. They are
 * differences of prices, which spare an implied volatility for every moved point.
 *
 * @param model the pricing task at a point, unless the data give it no states
 * @param precise whether central differences are worth twice the cost
 */
@SuppressWarnings("ArrayRecordComponent")
record PriceSlopes(
    Criterion criterion,
    OptionResiduals residuals,
    OptionLayout layout,
    Function<double[], Optional<Pricer.Task>> model,
    boolean precise,
    double[] x,
    OptionResiduals.Prices prices) {

  private static final double FORWARD_STEP = 1e-6;
  private static final double CENTRAL_STEP = 3e-5;

  /** On one grid, the derivatives resolve this share of the finest price that matters. */
  private static final double RESOLUTION = 1e-5;

  /** A forward difference there rounds to about 1e-9 of spot, and so resolves prices this fine. */
  private static final double FINEST_BY_FORWARD_STEPS = 1e-4;

  /**
   * For each column, the derivatives of the prices and of the doubts.
   *
   * @param finest the finest price that matters, as a fraction of spot
   */
  List<OptionResiduals.Prices> columns(double finest) {
    return onOneGrid(finest)
        .orElseGet(() -> IntStream.range(0, layout.columns()).mapToObj(this::byRepricing).toList());
  }

  /** From the pricer's own first-order changes, if it has them and no price is in doubt. */
  private Optional<List<OptionResiduals.Prices>> onOneGrid(double finest) {
    if (Matrices.sum(prices.doubts()) > 0) {
      return Optional.empty();
    }
    boolean central = precise && finest < FINEST_BY_FORWARD_STEPS;
    List<double[]> points = new ArrayList<>();
    for (int column = 0; column < layout.columns(); column++) {
      double[] up = moved(column, central ? CENTRAL_STEP : FORWARD_STEP);
      if (central) {
        points.add(up);
        points.add(moved(column, -CENTRAL_STEP));
      } else {
        points.add(Arrays.equals(up, x) ? moved(column, -FORWARD_STEP) : up);
      }
    }
    List<Pricer.Task> neighbours = points.stream().map(model).flatMap(Optional::stream).toList();
    double[] none = new double[prices.values().length];
    return model
        .apply(x)
        .filter(task -> neighbours.size() == points.size())
        .flatMap(
            task ->
                residuals.changes(
                    task, neighbours, Math.max(task.options().tolerance(), RESOLUTION * finest)))
        .map(
            changes ->
                IntStream.range(0, layout.columns())
                    .mapToObj(
                        k ->
                            over(
                                k,
                                new OptionResiduals.Prices(changes[central ? 2 * k : k], none),
                                new OptionResiduals.Prices(
                                    central ? changes[2 * k + 1] : none, none),
                                Matrices.plus(
                                    points.get(central ? 2 * k : k),
                                    -1,
                                    central ? points.get(2 * k + 1) : x)))
                    .toList());
  }

  private OptionResiduals.Prices byRepricing(int column) {
    double[] up = moved(column, precise ? CENTRAL_STEP : FORWARD_STEP);
    Optional<OptionResiduals.Prices> above = priceAt(up);
    double[] down = precise || above.isEmpty() ? moved(column, -CENTRAL_STEP) : x;
    Optional<OptionResiduals.Prices> below = priceAt(down);
    return over(
        column,
        above.orElse(prices),
        below.orElse(prices),
        Matrices.plus(above.isPresent() ? up : x, -1, below.isPresent() ? down : x));
  }

  private Optional<OptionResiduals.Prices> priceAt(double[] point) {
    return Arrays.equals(point, x) ? Optional.empty() : model.apply(point).map(residuals::price);
  }

  /** Each quote's difference over the span of the coordinate that moves it. */
  private OptionResiduals.Prices over(
      int column, OptionResiduals.Prices high, OptionResiduals.Prices low, double[] span) {
    int size = prices.values().length;
    OptionResiduals.Prices slopes = new OptionResiduals.Prices(new double[size], new double[size]);
    for (int quote = 0; quote < size; quote++) {
      int coordinate = layout.coordinate(column, quote);
      if (coordinate >= 0
          && span[coordinate] != 0
          && high.doubts()[quote] < 1
          && low.doubts()[quote] < 1) {
        slopes.values()[quote] = (high.values()[quote] - low.values()[quote]) / span[coordinate];
        slopes.doubts()[quote] = (high.doubts()[quote] - low.doubts()[quote]) / span[coordinate];
      }
    }
    return slopes;
  }

  private double[] moved(int column, double step) {
    double[] lower = criterion.lowerBounds();
    double[] upper = criterion.upperBounds();
    double[] point = x.clone();
    for (int i : layout.coordinatesOf(column)) {
      point[i] = Math.max(lower[i], Math.min(upper[i], x[i] + step * Math.max(1, Math.abs(x[i]))));
    }
    return point;
  }
}
