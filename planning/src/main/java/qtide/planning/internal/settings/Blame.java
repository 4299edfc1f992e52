package qtide.planning.internal.settings;

import java.util.function.Supplier;
import qtide.profiles.InputException;

/** Adds the place of a value, such as a flag or a line of a file, to a message about it. */
public final class Blame {
  private Blame() {}

  /** Runs a step whose bad input is the fault of what was written at {@code place}. */
  public static <T> T on(String place, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.at(place);
    }
  }
}
