package dev.affina.benchmarks;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;

/** One Kalman log-likelihood, beside the fastest filter of statsmodels on the same problem. */
public class KalmanBenchmark extends Timed {

  private static final String INSTALL = "apt-get install python3-statsmodels";

  /**
   * The covariance follows the filtered variance, which statsmodels cannot express. A textbook
   * filter, not timed, therefore finds that path for it, and gives the reference value too.
   */
  private static final String STATSMODELS =
      """
      import json, sys, time, numpy as np, statsmodels
      from statsmodels.tsa.statespace.kalman_filter import KalmanFilter
      settings, drift, constant, scaled, loadings, errors, prices = (
          np.array(json.loads(line)) for line in sys.stdin)
      h, spread, k, least = settings[0]
      k, y, n = int(k), np.log(prices), prices.shape[1]
      T, c = np.eye(4) + h * drift[:, :4], h * drift[:, 4]
      T[k, k] = np.exp(h * drift[k, k])
      c[k] *= T[k, k]
      Z, d, H = loadings[:, :4], loadings[:, 4], np.diag(errors[0])
      first = np.array([y[0, 0], 0, 0, 0])
      first[k] = min(1, -drift[k, 4] / drift[k, k])
      a, P, reference = first, spread * np.eye(4), 0
      Q, shifts = np.zeros((4, 4, n), order="F"), np.zeros((4, n), order="F")
      for t in range(n):
          v, F = y[:, t] - d - Z @ a, Z @ P @ Z.T + H
          gain = np.linalg.solve(F, Z @ P).T
          reference -= (np.linalg.slogdet(2 * np.pi * F)[1] + v @ np.linalg.solve(F, v)) / 2
          a, keep = a + gain @ v, np.eye(4) - gain @ Z
          P = keep @ P @ keep.T + gain @ H @ gain.T
          shifts[:, t] = c + T[:, k] * max(0, least - a[k])
          Q[:, :, t] = h * (constant + max(least, a[k]) * scaled)
          a, P = T @ a + shifts[:, t], T @ P @ T.T + Q[:, :, t]
      def timed(univariate, collapsed):
          model = KalmanFilter(7, 4)
          model.bind(np.asfortranarray(y - d[:, None]))
          model["design"], model["obs_cov"], model["selection"] = Z, H, np.eye(4)
          model["transition"], model["state_intercept"], model["state_cov"] = T, shifts, Q
          model.initialize_known(first, spread * np.eye(4))
          model.filter_univariate, model.filter_collapsed = univariate, collapsed
          value = model.loglike()
          start = time.perf_counter()
          for _ in range(20):
              model.loglike()
          return (time.perf_counter() - start) * 50, value
      fastest = min(timed(u, c) for u in (True, False) for c in (True, False))
      print("kalman", statsmodels.__version__, *fastest, reference)
      """;

  private final KalmanWorkload workload = new KalmanWorkload(KalmanWorkload.DATES);

  @Benchmark
  public double logLikelihood() {
    return workload.logLikelihood();
  }

  /** Errors are in the log-likelihood, from the textbook filter's. */
  static List<Contest> contests() {
    KalmanWorkload workload = new KalmanWorkload(KalmanWorkload.DATES);
    double value = workload.logLikelihood();
    Contest.require("the Kalman filter reaches the last date", Double.isFinite(value));
    PeerScript.Timing peer =
        PeerScript.run("/usr/bin/python3", STATSMODELS, workload.problem()).get("kalman");
    Contest contest =
        new Contest("Kalman filter, 4 states, 7 series, 6,333 dates", "statsmodels", 8);
    double time = Times.of(KalmanBenchmark.class).of("logLikelihood");
    if (peer == null) {
      return List.of(contest.unchecked(time).notInstalled(INSTALL));
    }
    double reference = peer.answers().get(1);
    return List.of(
        contest
            .ours(time, Math.abs(value - reference), 1e-5)
            .theirs(peer, Math.abs(peer.answers().get(0) - reference)));
  }
}
