package qtide.planning;

import java.util.BitSet;
import java.util.List;
import qtide.profiles.Grid;
import qtide.ratefunctions.general.GeneralQueue;

final class WeakClosure {
  private WeakClosure() {}

  static BitSet intervals(Method method, GeneralQueue queue, Grid grid, List<Interval> intervals) {
    return new BitSet();
  }
}
