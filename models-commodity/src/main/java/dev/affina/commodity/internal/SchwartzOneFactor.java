package dev.affina.commodity.internal;

import com.google.auto.service.AutoService;
import dev.affina.data.FuturesPanel;
import dev.affina.data.Observations;
import dev.affina.diffusion.SpotModel;
import dev.affina.diffusion.SpotSde;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * {@code dx = κ(α − λ − x) dt + σ dZ} for the log spot {@code x}; the physical drift has no {@code
 * λ}.
 */
@AutoService(ModelProvider.class)
public final class SchwartzOneFactor extends SpotModel {

  public SchwartzOneFactor() {
    super(
        "schwartz-1f",
        "A log spot that reverts to a mean (Schwartz 1997)",
        ParameterSpace.of(
            Rows.speed("kappa", 0.3, "the log spot"),
            Parameter.of("alpha", Unit.NONE, 4, "long-run log spot"),
            Rows.volatility("sigma", 0.3, "the spot"),
            Parameter.of("lambda", Unit.NONE, 0.2, "its fall under the risk-neutral measure")));
  }

  @Override
  protected SpotSde dynamics(Parameters p) {
    double kappa = p.get("kappa");
    return new SpotSde("logSpot")
        .drift(0, kappa * (p.get("alpha") - p.get("lambda")))
        .drift(0, -kappa, 0)
        .premium(0, kappa * p.get("lambda"))
        .covariance(0, 0, Math.pow(p.get("sigma"), 2));
  }

  @Override
  protected Parameters ownStart(Observations data, Draw draw) {
    FuturesPanel.Column nearest = ((FuturesPanel) data).contracts().get(0);
    double level =
        IntStream.range(0, data.size())
            .filter(nearest::isQuoted)
            .mapToDouble(t -> Math.log(nearest.value(t)))
            .average()
            .orElseThrow();
    // A price that hardly reverts has maxima of its own, which a faster start does not reach.
    return super.ownStart(data, draw)
        .with("kappa", draw.logBetween(1e-4, 3))
        .with("alpha", level)
        .with("sigma", Rows.annualVolatility(data))
        .with("lambda", 0);
  }

  /** One contract is fitted exactly, and each choice of it is a local maximum. */
  @Override
  public OptionalInt randomStarts(Observations data) {
    return OptionalInt.of(16);
  }
}
