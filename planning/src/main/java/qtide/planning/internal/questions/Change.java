package qtide.planning.internal.questions;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.internal.Steps;

/**
 * One alteration, written {@code [NAME.]KEY=X[@FROM-TO]}. With a sign X is added, and with none it
 * replaces.
 */
final class Change {
  /** What can be altered. */
  enum Key {
    CALLS,
    AHT,
    PATIENCE,
    AGENTS;

    static final List<String> LABELS = Arrays.stream(values()).map(Key::label).toList();

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    boolean isCount() {
      return this == CALLS || this == AGENTS;
    }
  }

  /** Subtracting all of a rate can leave this share of it, below zero. */
  private static final double ROUNDING = 1e-12;

  /** The flag and its text, with which each error begins. */
  final String place;

  /** The queue or group; empty for every one. */
  final String owner;

  final Key key;
  final Window window;
  private final Amount amount;

  Change(Setting written) {
    String[] sides = written.text().split("=", 2);
    if (sides.length < 2) {
      throw written.refusal("is not KEY=X, such as calls=+20% or aht=+15s@12:00-14:00");
    }
    place = written.place() + " " + written.text();
    int dot = sides[0].lastIndexOf('.');
    owner = sides[0].substring(0, Math.max(0, dot)).strip();
    String label = sides[0].substring(dot + 1).strip();
    if (!Key.LABELS.contains(label)) {
      throw fault(
          "unknown key \"" + label + "\"; a change alters " + String.join(", ", Key.LABELS));
    }
    key = Key.values()[Key.LABELS.indexOf(label)];
    String[] parts = sides[1].split("@", 2);
    window = Blame.on(place, () -> new Window(parts.length < 2 ? "" : parts[1].strip()));
    amount =
        Amount.parse(parts[0])
            .filter(read -> !(key.isCount() && read.unit() == Amount.Unit.SECONDS))
            .orElseThrow(
                () ->
                    fault(
                        "\""
                            + parts[0]
                            + "\" is not an amount such as "
                            + (key.isCount() ? "+20%, -3 or 40" : "+20%, -15s or 4m")));
    if (amount.unit() == Amount.Unit.PERCENT && !amount.isSigned()) {
      throw fault("a percentage needs a sign: +20% is a fifth more, and -20% a fifth less");
    }
  }

  InputException fault(String cause) {
    return new InputException(place + ": " + cause);
  }

  boolean isFor(String name) {
    return owner.isEmpty() || owner.equals(name);
  }

  /**
   * A value after the change, which may be negative.
   *
   * @param per what a count is divided by to give the value, such as the length of a row
   */
  double of(double value, double per, TimeAxis axis) {
    double size = amount.value().doubleValue();
    if (key == Key.PATIENCE && Double.isInfinite(value) && amount.isSigned()) {
      throw fault(
          "nobody hangs up, so there is no patience to alter; give one, such as patience=5m");
    }
    if (amount.unit() == Amount.Unit.PERCENT) {
      return value + value * size;
    }
    if (!key.isCount() && !amount.fits(axis.isClock() ? Amount.Unit.SECONDS : Amount.Unit.NONE)) {
      throw fault(
          axis.isClock()
              ? "a time needs a unit, such as 15s or 2m"
              : "in model time, a time has no unit");
    }
    double changed = (amount.isSigned() ? value : 0) + size / per;
    return Math.abs(changed) < ROUNDING * value && amount.isSigned() ? 0 : changed;
  }

  /** Refuses a changed value that cannot be. {@code where} ends the message. */
  double checked(double changed, double per, Supplier<String> where) {
    if (key.isCount() ? changed < 0 : changed <= 0) {
      throw fault(
          "it makes "
              + key.label()
              + (key.isCount() ? " negative" : " zero or less")
              + " ("
              + Decimals.format(Math.rint(1e6 * changed * per) / 1e6)
              + ")"
              + where.get());
    }
    return changed;
  }

  /**
   * A step function after the change. Calls are counted by the row, and none come in closed time.
   */
  Piecewise of(Piecewise steps, Profile rows) {
    Grid grid = rows.grid();
    Piecewise inside = Blame.on(place, () -> window.on(rows));
    double[] starts =
        DoubleStream.concat(
                Arrays.stream(Steps.breaks(List.of(steps, inside))),
                IntStream.range(0, grid.size())
                    .boxed()
                    .flatMapToDouble(i -> DoubleStream.of(grid.start(i), grid.end(i))))
            .filter(time -> time >= grid.from())
            .sorted()
            .distinct()
            .toArray();
    double[] values = new double[starts.length];
    for (int k = 0; k < starts.length; k++) {
      double time = starts[k];
      int row = grid.intervalAt(time);
      values[k] = steps.at(time);
      if (inside.at(time) > 0 && row >= 0) {
        double per =
            key == Key.CALLS && rows.has(Profile.CALLS)
                ? grid.length(row)
                : key == Key.CALLS && rows.axis().isClock() ? 3600 : 1;
        values[k] =
            checked(
                of(values[k], per, rows.axis()),
                per,
                () ->
                    rows.queue().map(name -> " for \"" + name + "\"").orElse("")
                        + " at "
                        + rows.axis().format(time));
      } else if (inside.at(time) > 0 && key != Key.CALLS) {
        values[k] = Math.max(0, of(values[k], 1, rows.axis()));
      }
    }
    return Piecewise.steps(starts, values);
  }
}
