package qtide.exact.calls;

import java.util.Arrays;

/**
 * Waiting callers by the end of their patience: a binary heap from which any one can be removed.
 */
final class Deadlines {
  private double[] keys = new double[64];
  private Caller[] callers = new Caller[64];
  private int size;

  double earliest() {
    return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
  }

  Caller first() {
    return callers[0];
  }

  void add(Caller caller, double deadline) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      callers = Arrays.copyOf(callers, 2 * size);
    }
    settle(size++, caller, deadline);
  }

  /** Returns the caller's deadline. */
  double remove(Caller caller) {
    int hole = caller.heapIndex;
    double deadline = keys[hole];
    if (hole < --size) {
      settle(hole, callers[size], keys[size]);
    }
    return deadline;
  }

  private void settle(int from, Caller caller, double key) {
    int hole = from;
    while (hole > 0 && keys[(hole - 1) / 2] > key) {
      hole = move((hole - 1) / 2, hole);
    }
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) {
        child++;
      }
      if (keys[child] >= key) {
        break;
      }
      hole = move(child, hole);
    }
    put(hole, caller, key);
  }

  private int move(int from, int to) {
    put(to, callers[from], keys[from]);
    return from;
  }

  private void put(int index, Caller caller, double key) {
    keys[index] = key;
    callers[index] = caller;
    caller.heapIndex = index;
  }
}
