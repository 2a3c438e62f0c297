package dev.affina.testkit.internal;

import dev.affina.error.AffinaException;
import dev.affina.internal.Text;
import dev.affina.recursion.Recursion;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Each check, with the models that it applies to. */
public enum Check {
  PARAMETER_SPACE(any -> true, Declarations::parameterSpace),
  MOMENTS(subject -> subject.kernel instanceof Recursion, Declarations::moments),
  MARTINGALE(Subject::hasRiskNeutralForm, Valuations::martingale),
  TRANSFORM(subject -> !(subject.kernel instanceof Recursion), Valuations::transform),
  GRADIENTS(any -> true, Estimates::gradients),
  RECOVERY(any -> true, Estimates::recovery),
  MODEL_FILE(any -> true, Sharing::modelFile),
  THREAD_SAFETY(any -> true, Sharing::threadSafety);

  @SuppressWarnings("ImmutableEnumChecker")
  private final Predicate<Subject> applies;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Consumer<Subject> body;

  Check(Predicate<Subject> applies, Consumer<Subject> body) {
    this.applies = applies;
    this.body = body;
  }

  public boolean appliesTo(Subject subject) {
    return applies.test(subject);
  }

  /** Throws an {@link AssertionError} that names the model and the check. */
  public void run(Subject subject) {
    try {
      body.accept(subject);
    } catch (AssertionError | AffinaException failure) {
      throw new AssertionError(
          "Model "
              + subject.family.id()
              + " fails the "
              + Text.id(this)
              + " check: "
              + Text.clause(failure.getMessage()),
          failure);
    }
  }

  /** Fails with a message unless a condition holds. Numbers are shown to six digits. */
  static void require(boolean holds, String pattern, Object... arguments) {
    if (!holds) {
      throw new AssertionError(
          Text.format(
              pattern,
              Arrays.stream(arguments)
                  .map(each -> each instanceof Double number ? Text.number(number, 6) : each)
                  .toArray()));
    }
  }
}
