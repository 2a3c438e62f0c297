package dev.affina.estimation.internal.filter;

import com.google.auto.service.AutoService;
import dev.affina.engine.Filter;

/**
 * The default filter for affine GARCH. With one shock in the return it is exact. With several it
 * replaces each by its conditional mean, which understates their squares and so the variance.
 */
@AutoService(Filter.class)
public final class PlugInFilter extends RecursiveFilter {

  public PlugInFilter() {
    super(0);
  }

  @Override
  public String id() {
    return "plug-in";
  }

  @Override
  public int priority() {
    return 1;
  }
}
