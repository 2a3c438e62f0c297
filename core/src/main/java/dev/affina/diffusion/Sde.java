package dev.affina.diffusion;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Collects the risk-neutral equations of an {@link AffineDiffusion}. Heston's model reads:
 *
 * <pre>{@code
 * Sde model = new Sde();
 * int v = model.state("v", v0);
 * model.drift(v, kappa * theta).drift(v, -kappa, v);
 * model.noise(v).movesPrice(rho).moves(v, sigma);
 * model.noise(v).movesPrice(Math.sqrt(1 - rho * rho));
 * return model.kernel();
 * }</pre>
 *
 * <p>The price's own drift is whatever makes it grow at the rate.
 */
public final class Sde {

  private final List<String> names = new ArrayList<>();
  private final List<Noise> noises = new ArrayList<>();
  private double[] start = {};
  private double[] constants = {};
  private double[][] slopes = {};
  private OptionalInt rate = OptionalInt.empty();

  /** An independent Brownian motion, scaled by the root of one factor or by nothing. */
  public static final class Noise {

    private final int scale;
    private double onPrice;
    private double[] onFactors = {};

    private Noise(int scale) {
      this.scale = scale;
    }

    /** Sets its loading in the price's return. */
    public Noise movesPrice(double loading) {
      onPrice = loading;
      return this;
    }

    /** Sets its loading in a factor. */
    public Noise moves(int factor, double loading) {
      onFactors = Arrays.copyOf(onFactors, Math.max(onFactors.length, factor + 1));
      onFactors[factor] = loading;
      return this;
    }
  }

  public Sde() {}

  /** Declares a factor with today's value, and returns its index. */
  public int state(String name, double today) {
    if (names.contains(name)) {
      throw new InvalidInputException(
          "Factor " + name + " is declared twice; give each its own name.");
    }
    names.add(name);
    int size = names.size();
    start = Arrays.copyOf(start, size);
    start[size - 1] = today;
    constants = Arrays.copyOf(constants, size);
    double[][] before = slopes;
    slopes = new double[size][];
    Arrays.setAll(
        slopes, i -> i < before.length ? Arrays.copyOf(before[i], size) : new double[size]);
    return size - 1;
  }

  /** Declares the factor that is the short rate, which is then no longer given by the market. */
  public int rate(String name, double today) {
    rate = OptionalInt.of(state(name, today));
    return rate.getAsInt();
  }

  /** Adds a constant to a factor's drift. */
  public Sde drift(int factor, double constant) {
    constants[factor] += constant;
    return this;
  }

  /** Adds a multiple of a factor to a factor's drift. */
  public Sde drift(int factor, double slope, int source) {
    slopes[factor][source] += slope;
    return this;
  }

  /** Declares a noise of constant size. */
  public Noise noise() {
    return noise(-1);
  }

  /** Declares a noise that is scaled by the root of a factor. */
  public Noise noise(int scale) {
    noises.add(new Noise(scale));
    return noises.get(noises.size() - 1);
  }

  public AffineDiffusion kernel() {
    List<AffineDiffusion.Source> sources =
        noises.stream()
            .map(
                noise ->
                    new AffineDiffusion.Source(
                        noise.scale, noise.onPrice, Arrays.copyOf(noise.onFactors, names.size())))
            .toList();
    return new AffineDiffusion(
        List.copyOf(names),
        start.clone(),
        constants.clone(),
        Matrices.copy(slopes),
        sources,
        rate,
        Optional.empty());
  }
}
