package dev.affina.cli.internal;

import dev.affina.data.Prices;
import dev.affina.data.Returns;
import dev.affina.model.Parameters;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Twenty years of prices from a known {@code cpc} model. */
final class DemoSample {

  static final String MODEL = "cpc";
  static final double RATE = 0.03;

  private static final double ALPHA = 4e-6;
  private static final double GAMMA1 = 300;
  private static final double BETA = 0.45;
  private static final double PHI = 1.2e-6;
  private static final double GAMMA2 = 60;
  private static final double RHO = 0.98;
  private static final double OMEGA = 2e-7;
  private static final double LAMBDA = 2;
  private static final int STEPS = 5040;

  static final Parameters TRUTH =
      Parameters.of(
          List.of("omega", "alpha", "gamma1", "beta", "phi", "gamma2", "rho", "lambda"),
          new double[] {OMEGA, ALPHA, GAMMA1, BETA, PHI, GAMMA2, RHO, LAMBDA});

  private DemoSample() {}

  /** Weekday closes that end at 100. {@link Random} gives the same ones on every JVM. */
  static Prices prices(long seed) {
    Random random = new Random(seed);
    double[] logs = new double[STEPS + 1];
    double h = 1.2e-4;
    double q = 1e-4;
    for (int t = 0; t < STEPS; t++) {
      double z = random.nextGaussian();
      double volatility = Math.sqrt(h);
      logs[t + 1] = logs[t] + RATE / Returns.STEPS_PER_YEAR + LAMBDA * h + volatility * z;
      double nextQ = OMEGA + RHO * q + PHI * Math.pow(z - GAMMA2 * volatility, 2);
      h =
          nextQ
              + BETA * (h - q)
              + ALPHA * (Math.pow(z - GAMMA1 * volatility, 2) - GAMMA1 * GAMMA1 * q);
      q = nextQ;
    }
    List<LocalDate> dates =
        Stream.iterate(
                LocalDate.of(2005, 1, 3),
                date -> date.plusDays(date.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1))
            .limit(logs.length)
            .toList();
    return Prices.of(
        dates, Arrays.stream(logs).map(log -> 100 * Math.exp(log - logs[STEPS])).toArray());
  }
}
