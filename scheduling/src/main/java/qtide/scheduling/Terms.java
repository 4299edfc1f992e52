package qtide.scheduling;

import java.util.List;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.staffing.Shrinkage;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.internal.messages.SettingNames;
import qtide.scheduling.internal.menu.Crew;
import qtide.scheduling.internal.menu.Menu;
import qtide.scheduling.internal.menu.Timetable;

/** The shifts of a schedule, and how it is to be made. {@link Scheduler} says what each means. */
record Terms(List<Shift> shifts, double shrinkage, boolean isCyclic, double effort) {
  private static final double MOST_EFFORT = 1000;

  static Terms of(List<Shift> shifts) {
    return new Terms(List.copyOf(shifts), 0, false, 1);
  }

  Terms withShrinkage(double share) {
    Shrinkage.require(share);
    return new Terms(shifts, share, isCyclic, effort);
  }

  Terms cyclic() {
    return new Terms(shifts, shrinkage, true, effort);
  }

  Terms withEffort(double factor) {
    if (!(factor >= 1 / MOST_EFFORT && factor <= MOST_EFFORT)) {
      throw new InputException("the effort must be from 0.001 to 1000");
    }
    return new Terms(shifts, shrinkage, isCyclic, factor);
  }

  /** Refuses shifts that cannot be laid over the intervals. */
  Timetable timetable(Grid grid, Settings settings, List<Crew> crews) {
    if (isCyclic && (settings.startsSteady() || !settings.initial().isEmpty())) {
      throw new InputException(
          "a cyclic schedule starts as it ends, so it takes no " + SettingNames.setting("initial"));
    }
    Timetable timetable =
        isCyclic
            ? Timetable.repeating(grid, settings.axis())
            : Timetable.once(grid, settings.axis());
    Menu.check(timetable, shifts, crews);
    return timetable;
  }
}
