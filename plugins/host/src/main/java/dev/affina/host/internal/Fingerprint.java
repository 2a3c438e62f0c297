package dev.affina.host.internal;

import dev.affina.Affina;
import dev.affina.BacktestOptions;
import dev.affina.ForecastOptions;
import dev.affina.ModelFamily;
import dev.affina.chain.Panel;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A digest of everything that a result depends on, by which saved work is known again. Threads and
 * progress are left out, as they change no result.
 */
public final class Fingerprint {
  private final MessageDigest digest;

  public Fingerprint(ModelFamily family, Observations data) {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
    facts(Affina.version(), family.id(), new TreeMap<>(family.settings()));
    if (data instanceof Returns returns) {
      numbers(returns.values());
      numbers(returns.stepRates());
      numbers(returns.dates().stream().mapToDouble(date -> (double) date.toEpochDay()).toArray());
      facts(returns.nextRate());
    } else if (data instanceof Panel panel) {
      facts(panel.quotes());
    } else {
      throw new InvalidInputException(
          "Only returns and option quotes can be run in a batch; fit other data by themselves.");
    }
  }

  public Fingerprint with(FitOptions fit) {
    return facts(
        new TreeMap<>(fit.fixed()),
        new TreeSet<>(fit.lifted()),
        fit.varianceTargeting(),
        fit.standardErrors(),
        fit.seed(),
        fit.starts(),
        fit.start(),
        fit.filter(),
        fit.particles(),
        fit.optimiser(),
        fit.estimator(),
        fit.objective(),
        fit.riskNeutralForm(),
        fit.pricing().engine(),
        fit.pricing().tolerance());
  }

  public Fingerprint with(ForecastOptions forecast) {
    return facts(
        forecast.steps(),
        forecast.levels(),
        forecast.cumulative(),
        forecast.method(),
        forecast.rate(),
        forecast.simulation().paths(),
        forecast.simulation().seed());
  }

  /** For so many returns. */
  public Fingerprint with(BacktestOptions backtest, int returns) {
    return with(backtest.fit())
        .with(backtest.forecast())
        .facts(
            backtest.window(returns), backtest.expanding(), backtest.refit(), backtest.restart());
  }

  /** Each counts by its text. */
  public Fingerprint facts(Object... facts) {
    digest.update(Arrays.toString(facts).getBytes(StandardCharsets.UTF_8));
    return this;
  }

  public String finish() {
    return HexFormat.of().formatHex(digest.digest(), 0, 12);
  }

  private void numbers(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    facts(values.length).digest.update(bytes);
  }
}
