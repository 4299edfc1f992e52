package qtide.exact.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The calls that full agents are on, by the reading of the work clock at which each ends. This is
 * the hot spot of the simulator, so it is a heap of plain numbers, four wide to keep it shallow.
 */
final class CallsInService {
  private static final int WIDTH = 4;

  private double[] ends = new double[64];
  private long[] tickets = new long[64];
  private int size;

  CallsInService() {
    Arrays.fill(ends, Double.POSITIVE_INFINITY);
  }

  int size() {
    return size;
  }

  /** Infinite when there is no call. */
  double earliestEnd() {
    return ends[0];
  }

  void add(long ticket, double end) {
    if (size + WIDTH >= ends.length) {
      ends = Arrays.copyOf(ends, 2 * ends.length);
      tickets = Arrays.copyOf(tickets, ends.length);
      Arrays.fill(ends, size, ends.length, Double.POSITIVE_INFINITY);
    }
    int hole = size++;
    for (int parent = (hole - 1) / WIDTH;
        hole > 0 && ends[parent] > end;
        parent = (hole - 1) / WIDTH) {
      ends[hole] = ends[parent];
      tickets[hole] = tickets[parent];
      hole = parent;
    }
    ends[hole] = end;
    tickets[hole] = ticket;
  }

  void endEarliest() {
    double end = ends[--size];
    // Unused places are infinite, so a last row of children need not be full.
    ends[size] = Double.POSITIVE_INFINITY;
    if (size == 0) {
      return;
    }
    int hole = 0;
    for (int first = 1; first < size; first = WIDTH * hole + 1) {
      int left = first + (ends[first + 1] < ends[first] ? 1 : 0);
      int right = first + 2 + (ends[first + 3] < ends[first + 2] ? 1 : 0);
      int least = ends[right] < ends[left] ? right : left;
      if (ends[least] >= end) {
        break;
      }
      ends[hole] = ends[least];
      tickets[hole] = tickets[least];
      hole = least;
    }
    ends[hole] = end;
    tickets[hole] = tickets[size];
  }

  /** The work that all calls have left. */
  double workLeft(double workClock) {
    double left = 0;
    for (int i = 0; i < size; i++) {
      left += ends[i] - workClock;
    }
    return left;
  }

  /** Asks once for each call whether it goes, and removes those that do. */
  void removeWhere(BooleanSupplier goes) {
    int count = size;
    size = 0;
    for (int i = 0; i < count; i++) {
      double end = ends[i];
      ends[i] = Double.POSITIVE_INFINITY;
      if (!goes.getAsBoolean()) {
        add(tickets[i], end);
      }
    }
  }

  /**
   * Keeps the earliest arrivals, and returns the others, latest first, with the work they have
   * left.
   */
  List<Caller> interruptAllBut(int kept, double workClock) {
    long[] order = Arrays.copyOf(tickets, size);
    Arrays.sort(order);
    List<Caller> interrupted = new ArrayList<>();
    int count = size;
    size = 0;
    for (int i = 0; i < count; i++) {
      double end = ends[i];
      ends[i] = Double.POSITIVE_INFINITY;
      if (tickets[i] < order[kept]) {
        add(tickets[i], end);
      } else {
        interrupted.add(new Caller(tickets[i], Double.NaN, Math.max(0, end - workClock)));
      }
    }
    interrupted.sort(Comparator.comparingLong(caller -> -caller.ticket));
    return interrupted;
  }
}
