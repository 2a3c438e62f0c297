package dev.affina.benchmarks;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.data.Returns;
import dev.affina.formats.MarketData;
import dev.affina.internal.Matrices;
import dev.affina.model.Parameters;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Warmup;

/** Default fits, with all three kinds of standard error, to twenty years of the S&amp;P 500. */
@Warmup(iterations = 14, time = 1)
public class GarchBenchmark extends Timed {

  private final Affina affina = Affina.create();
  private final Returns returns = percentReturns();

  /** In percent, as the peers need them to be. */
  static Returns percentReturns() {
    Returns decimal =
        MarketData.prices(Inputs.marketData("sp500_daily.csv"))
            .logReturns()
            .between(LocalDate.of(1999, 1, 5), LocalDate.of(2018, 12, 31));
    return Returns.of(Matrices.scaled(100, decimal.values()));
  }

  /** With no mean, as {@code tseries} has none. */
  @Benchmark
  public Fit garch() {
    return affina.model("garch").withSetting("mean", "zero").fit(returns, ONE_THREAD);
  }

  @Benchmark
  public Fit gjr() {
    return affina.model("gjr").withSetting("distribution", "t").fit(returns, ONE_THREAD);
  }

  @Benchmark
  public Fit aparch() {
    return affina.model("aparch").withSetting("distribution", "t").fit(returns, ONE_THREAD);
  }

  /** The error of a fit is how far its log-likelihood lies below that of the better of the two. */
  static List<Contest> contests() {
    GarchBenchmark workload = new GarchBenchmark();
    Map<String, PeerScript.Timing> peers = RPeers.run(workload.returns);
    Times times = Times.of(GarchBenchmark.class);
    return List.of(
        workload.contest("GARCH(1,1) fit", workload.garch(), times.of("garch"), peers.get("garch")),
        workload.contest("GJR fit, Student t", workload.gjr(), times.of("gjr"), peers.get("gjr")),
        workload.contest(
            "APARCH fit, Student t", workload.aparch(), times.of("aparch"), peers.get("aparch")));
  }

  private Contest contest(String name, Fit fit, double time, PeerScript.@Nullable Timing peer) {
    boolean plain = fit.model().family().id().equals("garch");
    Contest contest = new Contest(name, plain ? "tseries" : "fGarch", plain ? 5 : 100);
    Contest.require(name + " converged", fit.converged());
    if (peer == null) {
      return contest.unchecked(time).notInstalled(RPeers.INSTALL);
    }
    Model theirs =
        plain
            ? fit.model()
                .family()
                .at(
                    Parameters.of(
                        fit.parameters().names(),
                        peer.answers().stream().mapToDouble(value -> value).toArray()))
            : power(peer.answers());
    Contest.require(
        name + " agrees with the peer on beta",
        Math.abs(theirs.parameters().get("beta1") - fit.parameters().get("beta1")) < 1e-3);
    double lead = fit.logLikelihood() - theirs.filter(returns).logLikelihood();
    return contest.ours(time, Math.max(0, -lead), 1e-6).theirs(peer, Math.max(0, lead));
  }

  /** The model at fGarch's estimates, which leave out {@code δ} where it is 2. */
  private Model power(List<Double> estimates) {
    ModelFamily aparch = affina.model("aparch").withSetting("distribution", "t");
    List<String> names = aparch.parameters().names();
    List<Double> values = new ArrayList<>(estimates);
    if (values.size() < names.size()) {
      values.add(names.indexOf("delta"), 2.0);
    }
    return aparch.at(Parameters.of(names, values.stream().mapToDouble(value -> value).toArray()));
  }
}
