package dev.affina.spark.internal;

import dev.affina.Affina;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one {@link Affina} of a driver or an executor. */
public final class Resident {
  private static @Nullable ClassLoader loader;
  private static @Nullable Affina affina;

  private Resident() {}

  /**
   * Spark puts the jars of {@code --jars} on the thread's class loader, so a new one means new
   * plugins.
   */
  public static synchronized Affina affina() {
    ClassLoader current = Thread.currentThread().getContextClassLoader();
    if (affina == null || !Objects.equals(current, loader)) {
      affina = Affina.create();
      loader = current;
    }
    return affina;
  }
}
