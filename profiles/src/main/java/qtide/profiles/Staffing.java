package qtide.profiles;

import static qtide.profiles.internal.messages.SettingNames.setting;
import static qtide.profiles.internal.text.ClockText.DAY;

import java.util.List;
import qtide.profiles.internal.intervals.DoubleList;

/** Lays a staffing file, which has its own grid and origin, over a demand profile. */
public final class Staffing {
  /** Model times that were added up in different orders may differ by this share of a row. */
  private static final double SLACK = 1e-9;

  private final Profile plan;
  private final Profile demand;

  private Staffing(Profile plan, Profile demand) {
    this.plan = plan;
    this.demand = demand;
  }

  /**
   * The agents on the demand's axis. Queues are matched by name when both files have them, and a
   * staffing file without dates repeats every day. Where the staffing has no row, which is allowed
   * only in closed time, the last agents stay.
   */
  public static Piecewise agents(ProfileFile staffing, Profile demand) {
    try {
      return new Staffing(planFor(staffing.profiles(), demand), demand).agents();
    } catch (InputException e) {
      throw e.at(staffing.name());
    }
  }

  private static Profile planFor(List<Profile> plans, Profile demand) {
    if (plans.size() == 1 && (demand.queue().isEmpty() || plans.get(0).queue().isEmpty())) {
      return plans.get(0);
    }
    if (demand.queue().isEmpty()) {
      throw new InputException(
          "it staffs " + plans.size() + " queues, but the profile does not name its queue");
    }
    for (Profile plan : plans) {
      if (plan.queue().equals(demand.queue())) {
        return plan;
      }
    }
    throw new InputException("it has no rows for queue \"" + demand.queue().get() + "\"");
  }

  private Piecewise agents() {
    if (plan.axis().isClock() != demand.axis().isClock()) {
      throw new InputException(
          plan.axis().isClock()
              ? "its times are clock times, but the profile's are plain numbers"
              : "its times are plain numbers, but the profile's are clock times");
    }
    Grid open = demand.grid();
    Piecewise planned = plan.column(Profile.AGENTS);
    var starts = new DoubleList();
    var agents = new DoubleList();
    double time = open.from();
    // A staffing that runs on past the demand serves those who still wait, so follow it a day.
    double horizon = open.to() + (demand.axis().isClock() ? DAY : Double.POSITIVE_INFINITY);
    while (time < horizon) {
      double there = onPlanAxis(time);
      int row = plan.grid().intervalAt(there);
      double lasts = (row >= 0 ? plan.grid().end(row) : nextStart(there)) - there;
      double next = Math.max(Math.nextUp(time), Math.min(time + lasts, nextClockChange(time)));
      if (!demand.axis().isClock()) {
        next = row >= 0 ? plan.grid().end(row) : nextStart(there);
      }
      if (row >= 0) {
        starts.add(time);
        agents.add(planned.at(plan.grid().start(row)));
      } else if (time >= open.to()) {
        break;
      } else {
        requireClosed(time, next);
      }
      time = next;
    }
    return Piecewise.steps(starts.toArray(), agents.toArray());
  }

  private double onPlanAxis(double time) {
    if (plan.axis() instanceof DatedAxis planAxis) {
      if (!(demand.axis() instanceof DatedAxis axis)) {
        return onlyDay(planAxis, time);
      }
      return planAxis.clock().knowsZone() && axis.clock().knowsZone()
          ? planAxis.clock().fromEpoch(axis.clock().toEpoch(time))
          : planAxis.clock().fromWall(axis.clock().toWall(time));
    }
    if (!plan.axis().isClock()) {
      return time;
    }
    double wall = demand.axis() instanceof DatedAxis axis ? axis.clock().toWall(time) : time;
    return wall - Math.floor((wall - plan.grid().from()) / DAY) * DAY;
  }

  /** A dated staffing serves a profile without dates only if it leaves no choice of day. */
  private double onlyDay(DatedAxis planAxis, double time) {
    double first = planAxis.clock().toWall(plan.grid().from());
    if (planAxis.clock().toWall(plan.grid().to()) - first > DAY) {
      throw new InputException("it covers several days, but the profile has no dates");
    }
    return planAxis.clock().fromWall(time - Math.floor((time - first) / DAY) * DAY);
  }

  private double nextStart(double there) {
    Grid rows = plan.grid();
    int low = 0;
    for (int high = rows.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (rows.start(middle) > there) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    if (low < rows.size()) {
      return rows.start(low);
    }
    return plan.axis() instanceof TimeOfDayAxis ? rows.from() + DAY : Double.POSITIVE_INFINITY;
  }

  private double nextClockChange(double time) {
    return demand.axis() instanceof DatedAxis axis
        ? axis.clock().nextChange(time)
        : Double.POSITIVE_INFINITY;
  }

  private void requireClosed(double from, double to) {
    Grid open = demand.grid();
    for (int i = 0; i < open.size() && open.start(i) < to; i++) {
      double start = Math.max(from, open.start(i));
      if (Math.min(to, open.end(i)) - start > SLACK * open.length(i)) {
        String queue = demand.queue().isPresent() ? " of \"" + demand.queue().get() + "\"" : "";
        throw new InputException(
            "it gives no agents for "
                + demand.axis().format(start)
                + ", when the profile"
                + queue
                + " is open; add rows, or select with "
                + setting("to")
                + ", or with "
                + setting("from")
                + " and "
                + setting("initial")
                + " empty");
      }
    }
  }
}
