package qtide.planning.fit;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import qtide.profiles.InputException;
import qtide.profiles.LoggedCall;
import qtide.profiles.TimeAxis;

/** Takes calls in any order, and fits each queue. */
public final class Fitter implements Consumer<LoggedCall> {
  private static final int MOST_QUEUES = 10_000;

  private final TimeAxis axis;
  private final double step;
  private final Map<String, QueueTally> queues = new LinkedHashMap<>();
  private int intervals;

  /**
   * Starts with no calls.
   *
   * @param axis that of the arrivals; if it has dates, its clock never changes
   * @param step the length of a profile's rows
   */
  public Fitter(TimeAxis axis, double step) {
    if (!(step > 0 && Double.isFinite(step))) {
      throw new InputException("the step must be above zero");
    }
    if (axis.isClock() && (ArrivalCounts.DAY % step != 0 || step >= ArrivalCounts.DAY)) {
      throw new InputException("the step must divide a day evenly, as 15m or 1h does");
    }
    this.axis = axis;
    this.step = step;
  }

  @Override
  public void accept(LoggedCall call) {
    if (call.waited() < 0 || call.handleTime() < 0) {
      throw new InputException("a call's wait and handle time must not be negative");
    }
    if (queues.computeIfAbsent(call.queue(), name -> new QueueTally(axis, step)).add(call)
        && ++intervals > ArrivalCounts.MOST_ROWS) {
      throw ArrivalCounts.tooManyRows();
    }
    if (queues.size() > MOST_QUEUES) {
      throw new InputException(
          "the log has more than "
              + MOST_QUEUES
              + " queues; "
              + setting("column")
              + " queue=none pools them");
    }
  }

  /** One fit for each queue, in order of first appearance. Give no more calls after this. */
  public List<QueueFit> fit() {
    return queues.entrySet().stream()
        .map(queue -> new QueueFit(queue.getKey(), queue.getValue()))
        .toList();
  }
}
