package dev.affina;

import dev.affina.error.InvalidInputException;
import dev.affina.fit.States;
import dev.affina.model.State;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;

/** The states that a calibration estimated, by quote date, oldest first. */
record CalibratedStates(Map<Optional<LocalDate>, State> byDate) implements States {

  @Override
  public State stateOn(LocalDate date) {
    State state = byDate.get(Optional.of(date));
    if (state == null) {
      throw new InvalidInputException(
          "No quote of " + date + " was calibrated to, so that date has no state.");
    }
    return state;
  }

  @Override
  public State lastState() {
    return byDate.values().stream().reduce((earlier, later) -> later).orElseThrow();
  }
}
