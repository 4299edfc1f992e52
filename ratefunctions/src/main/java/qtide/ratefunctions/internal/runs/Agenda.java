package qtide.ratefunctions.internal.runs;

import java.util.ArrayList;
import java.util.List;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Events;

/**
 * Tells one run when its chain's events happen. An event at a stop waits until the run moves on, so
 * the moments there are those before it. Not thread-safe.
 */
public final class Agenda {
  private final Events events;

  /** Resets before this time are over. */
  private double pendingFrom;

  /** A run that has only just started has not seen the level before a drop, so it draws nothing. */
  private boolean underWay;

  public Agenda(Events events, double start) {
    this.events = events;
    pendingFrom = start;
  }

  /**
   * The agenda of a run that is taken from this one at {@code now}, and goes on from {@code at}.
   */
  public Agenda fork(Events others, double now, double at) {
    double from = underWay && at == now ? Math.max(pendingFrom, justBefore(at)) : at;
    var agenda = new Agenda(others, from);
    agenda.underWay = underWay;
    return agenda;
  }

  /** The events that happen as the run moves on from a time: the draws, and then the resets. */
  public List<Event> leave(double time) {
    if (events.frozen()) {
      underWay = false;
      return List.of();
    }
    var due = new ArrayList<Event>();
    for (Events.Draw draw : events.draws()) {
      if (underWay && draw.level().before(time) > draw.level().at(time)) {
        due.add(draw.at(time));
      }
    }
    List<Event.Reset> resets = events.resets();
    for (int i = firstPending(); i < resets.size() && resets.get(i).time() <= time; i++) {
      due.add(resets.get(i));
    }
    pendingFrom = Math.nextUp(time);
    underWay = true;
    return due;
  }

  /** How far a run that has just left {@code time} can go towards a stop without an event. */
  public double clearUntil(double time, double stop) {
    if (events.frozen()) {
      return stop;
    }
    double end = stop;
    for (Events.Draw draw : events.draws()) {
      end = Math.min(end, draw.level().nextBreak(time));
    }
    int next = firstPending();
    if (next < events.resets().size() && events.resets().get(next).time() < justBefore(stop)) {
      end = Math.min(end, events.resets().get(next).time());
    }
    return end;
  }

  /** A reset at 0.3 belongs to the stop at 3 * 0.1, though that is a rounding error later. */
  private static double justBefore(double stop) {
    return stop - 4 * Math.ulp(stop);
  }

  private int firstPending() {
    int low = 0;
    for (int high = events.resets().size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (events.resets().get(middle).time() < pendingFrom) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
