package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.recursion.Orders;
import dev.affina.recursion.VarianceProvider;

/** Engle (1982): {@link Garch} without lags of the variance. */
@AutoService(VarianceProvider.class)
public final class Arch extends Garch {

  @Override
  public String id() {
    return "arch";
  }

  @Override
  public String description() {
    return "Variance linear in past squared residuals (Engle 1982)";
  }

  @Override
  public Orders defaultOrders() {
    return new Orders(1, 0, 0);
  }
}
