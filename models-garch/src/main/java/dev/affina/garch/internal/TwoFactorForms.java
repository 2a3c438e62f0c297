package dev.affina.garch.internal;

import com.google.auto.service.AutoService;
import dev.affina.model.ModelProvider;

/** The four forms of {@link TwoFactor}. */
public final class TwoFactorForms {

  private TwoFactorForms() {}

  /** {@code garch-2f}. */
  @AutoService(ModelProvider.class)
  public static final class Full extends TwoFactor {
    public Full() {
      super(true, true);
    }
  }

  /** {@code garch-2f-alpha}: {@code α₁₂ = α₂₁ = 0}. */
  @AutoService(ModelProvider.class)
  public static final class DiagonalAlpha extends TwoFactor {
    public DiagonalAlpha() {
      super(false, true);
    }
  }

  /** {@code garch-2f-beta}: {@code β₁₂ = β₂₁ = 0}. */
  @AutoService(ModelProvider.class)
  public static final class DiagonalBeta extends TwoFactor {
    public DiagonalBeta() {
      super(true, false);
    }
  }

  /** {@code garch-2f-alpha-beta}: both. */
  @AutoService(ModelProvider.class)
  public static final class Diagonal extends TwoFactor {
    public Diagonal() {
      super(false, false);
    }
  }
}
