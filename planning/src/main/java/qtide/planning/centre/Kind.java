package qtide.planning.centre;

import java.util.List;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.ClosedTime;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.times.TimeLaw;

/** The kinds of value that a key can have. */
enum Kind {
  COUNT("N"),
  WHOLE("N"),
  SHARE("SHARE"),
  DURATION("DURATION"),
  LAW("LAW"),
  TRUTH(""),
  START("STATE"),
  INTERPOLATION("KIND"),
  SHIFT_END("RULE"),
  CLOSED("RULE"),
  SERVICE_LEVEL_RULE("RULE");

  final String placeholder;

  Kind(String placeholder) {
    this.placeholder = placeholder;
  }

  /** Reads a value, and refuses one that is not of this kind. */
  Object read(Setting value, TimeAxis axis) {
    return switch (this) {
      case COUNT -> value.count();
      case WHOLE -> value.whole();
      case SHARE -> value.share();
      case DURATION -> value.duration(axis);
      case LAW -> Blame.on(value.place(), () -> TimeLaw.parseShape(value.text(), axis));
      case TRUTH -> value.truth();
      case START ->
          List.of("empty", "steady").contains(value.text()) ? value : Setting.pairs(List.of(value));
      case INTERPOLATION -> CentreMaker.isLinear(value);
      case SHIFT_END -> value.choice(ShiftEnd.values());
      case CLOSED -> value.choice(ClosedTime.values());
      case SERVICE_LEVEL_RULE -> value.choice(ServiceLevelRule.values());
    };
  }
}
