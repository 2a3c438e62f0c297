package dev.affina.estimation.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BasinsTest {

  @Test
  void aStartStopsOnTheWallOfAKnownBowl() {
    Basins basins = new Basins(5000);
    assertThat(descend(basins, 0, 0, 1)).isEqualTo(20);
    assertThat(descend(basins, 1, 0, -1)).isEqualTo(4);
    assertThat(basins.ends().get(1)).isSameAs(basins.ends().get(0));
  }

  @Test
  void aStartThatIsPassingOnItsWayToAnotherMinimumGoesOn() {
    Basins basins = new Basins(5000);
    descend(basins, 0, 0, 1);
    assertThat(descend(basins, 1, 0.15, -1)).isEqualTo(20);
    assertThat(basins.ends().get(1).x()[0]).isCloseTo(0.15, within(1e-5));
  }

  @Test
  void theEndsDoNotDependOnWhichStartFinishesFirst() {
    Basins basins = new Basins(5000);
    assertThat(descend(basins, 1, 0, -1)).isEqualTo(20);
    descend(basins, 0, 0, 1);
    assertThat(basins.ends().get(1)).isSameAs(basins.ends().get(0));
    assertThat(basins.ends().get(0).x()[0]).isPositive();
  }

  @Test
  void noStartStopsOnAShortSeries() {
    Basins basins = new Basins(500);
    descend(basins, 0, 0, 1);
    assertThat(descend(basins, 1, 0, -1)).isEqualTo(20);
  }

  /** Halves the distance to the bottom of a parabola up to 20 times, and counts the steps. */
  private static int descend(Basins basins, int order, double bottom, double distance) {
    AtomicInteger steps = new AtomicInteger();
    basins.search(
        order,
        stop -> {
          Basins.Step step;
          do {
            double d = Math.scalb(distance, -steps.getAndIncrement());
            step =
                new Basins.Step(
                    new double[] {bottom + d}, 10 * d * d - 100 * bottom, new double[] {20 * d});
          } while (!stop.test(step) && steps.get() < 20);
          return new Optimiser.Result(step.x(), step.value(), Convergence.CONVERGED, steps.get());
        });
    return steps.get();
  }
}
