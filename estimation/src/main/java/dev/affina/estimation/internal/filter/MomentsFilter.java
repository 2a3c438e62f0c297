package dev.affina.estimation.internal.filter;

import com.google.auto.service.AutoService;
import dev.affina.engine.Filter;

/** Replaces each shock and its square by their conditional means, which keeps the mean variance. */
@AutoService(Filter.class)
public final class MomentsFilter extends RecursiveFilter {

  static final String ID = "moments";

  public MomentsFilter() {
    super(1);
  }

  @Override
  public String id() {
    return ID;
  }
}
