package dev.affina.fit;

import dev.affina.error.InvalidInputException;
import dev.affina.model.State;
import java.time.LocalDate;
import java.util.Optional;

/** A model's state at each of several closes. */
public interface States {

  /** The state known at a date's close; an {@link InvalidInputException} if there is none. */
  State stateOn(LocalDate date);

  /** The state known at the last close. */
  State lastState();

  /** The state from which to price a quote. One without a date takes the last. */
  default State stateFor(Optional<LocalDate> date) {
    return date.map(this::stateOn).orElseGet(this::lastState);
  }
}
