package dev.affina.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AffineGarchTest {

  private static final double OMEGA = 1e-6;
  private static final double ALPHA = 4e-6;
  private static final double BETA = 0.8;

  @Test
  void hasTheKnownPersistenceAndMeanOfHestonNandi() {
    AffineGarch kernel = hestonNandi(150, 2);
    double persistence = BETA + ALPHA * 150 * 150;
    assertThat(kernel.persistences()).containsExactly(new double[] {persistence}, within(1e-15));
    assertThat(kernel.longRunState()[0])
        .isCloseTo((OMEGA + ALPHA) / (1 - persistence), within(1e-18));
  }

  @Test
  void riskNeutralFormShiftsGammaByLambdaAndAHalf() {
    AffineGarch mapped = hestonNandi(150, 2).riskNeutral();
    AffineGarch expected = hestonNandi(152.5, -0.5);
    assertThat(mapped.lambda()).isEqualTo(-0.5);
    assertThat(mapped.m()[0]).containsExactly(expected.m()[0], within(1e-15));
    assertThat(mapped.shocks().get(0).b())
        .containsExactly(expected.shocks().get(0).b(), within(1e-18));
  }

  @Test
  void riskNeutralFormLeavesOtherShocksAndTheRateAlone() {
    Equations model = new Equations();
    Term h = model.state("h");
    Term r = model.rate("r");
    Shock z = model.returnShock(h);
    Shock other = model.stateShock(h);
    model.next(
        h,
        Term.constant(OMEGA)
            .plus(0.5, h)
            .plus(ALPHA, z.centredNews(0))
            .plus(ALPHA, other.centredNews(100)));
    model.next(r, Term.constant(0).plus(1.01, r));
    AffineGarch kernel = model.kernel(3);
    assertThat(kernel.riskNeutral().shocks().get(1).b())
        .containsExactly(kernel.shocks().get(1).b());
    assertThat(kernel.persistences()).containsExactly(0.5);
  }

  @Test
  void incompleteDeclarationsSayWhatIsMissing() {
    Equations model = new Equations();
    Term h = model.state("h");
    assertThatThrownBy(() -> model.kernel(0)).hasMessageContaining("h has no equation");
    model.next(h, h);
    assertThatThrownBy(() -> model.kernel(0)).hasMessageContaining("No shock moves the return");
    assertThatThrownBy(() -> model.returnShock(h.plus(1)))
        .hasMessageContaining("multiples of states");
  }

  private static AffineGarch hestonNandi(double gamma, double lambda) {
    Equations model = new Equations();
    Term h = model.state("h");
    model.next(h, Term.constant(OMEGA).plus(BETA, h).plus(ALPHA, model.returnShock(h).news(gamma)));
    return model.kernel(lambda);
  }
}
