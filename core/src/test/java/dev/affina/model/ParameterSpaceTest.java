package dev.affina.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.affina.data.Returns;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ParameterSpaceTest {

  private static final ParameterSpace SPACE =
      ParameterSpace.of(
              Parameter.of("a", Unit.VARIANCE, 0.5, "first").atLeast(0),
              Parameter.of("b", Unit.PER_VOLATILITY, 2, "second"))
          .where(new Constraint("order", "a < b", p -> p.get("b") - p.get("a")));

  @Test
  void putsValuesInItsOwnOrder() {
    assertThat(SPACE.check(Parameters.empty().with("b", 2).with("a", 1)).toArray())
        .containsExactly(1, 2);
  }

  @Test
  void namesEachKindOfMistake() {
    assertThatThrownBy(() -> SPACE.check(values(-1, 2)))
        .hasMessageContaining("a is -1, but it must be at least 0");
    assertThatThrownBy(() -> SPACE.check(values(Double.NaN, 2))).hasMessageContaining("a is NaN");
    assertThatThrownBy(() -> SPACE.check(values(3, 2))).hasMessageContaining("break a < b by 1");
    assertThatThrownBy(() -> SPACE.check(values(1, 2).with("c", 0)))
        .hasMessageContaining("no parameter 'c'");
    assertThatThrownBy(() -> SPACE.check(Parameters.empty().with("a", 1)))
        .hasMessageContaining("No value is given for b");
  }

  @Test
  void liftingRemovesOnlyWhatIsNamed() {
    assertThat(SPACE.lifting(Set.of("a")).check(values(-1, 2)).get("a")).isEqualTo(-1);
    assertThat(SPACE.lifting(Set.of("order")).check(values(3, 2)).get("a")).isEqualTo(3);
    assertThatThrownBy(() -> SPACE.lifting(Set.of("a")).check(values(3, 2)))
        .hasMessageContaining("a < b");
    assertThatThrownBy(() -> SPACE.lifting(Set.of("c"))).hasMessageContaining("a, b or order");
  }

  @Test
  void typicalValuesFollowTheirUnits() {
    assertThat(SPACE.typical(Returns.of(0.01, -0.01)).toArray())
        .containsExactly(new double[] {5e-5, 200}, within(1e-12));
  }

  private static Parameters values(double a, double b) {
    return Parameters.empty().with("a", a).with("b", b);
  }
}
