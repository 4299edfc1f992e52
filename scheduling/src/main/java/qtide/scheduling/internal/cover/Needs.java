package qtide.scheduling.internal.cover;

import java.util.List;
import qtide.planning.internal.objective.Slopes;
import qtide.scheduling.internal.local.Surrogate;

/** What each cell of a catalogue asks of a schedule. */
public interface Needs {
  /** Bounds on the people of several cells together. */
  record Total(List<Integer> cells, int least, double most) {
    public int of(int[] people) {
      return cells.stream().mapToInt(cell -> people[cell]).sum();
    }

    /** Has a stand-in keep it, from a schedule with these people. */
    public void addTo(Surrogate standIn, int[] people) {
      if (least > 0) {
        standIn.require(
            of(people) - least, cells.stream().map(cell -> new Slopes.Effect(cell, 1, 0)).toList());
      }
      if (most < Double.POSITIVE_INFINITY) {
        standIn.require(
            most - of(people), cells.stream().map(cell -> new Slopes.Effect(cell, -1, 0)).toList());
      }
    }
  }

  /** The people who must be at work and not on a break. */
  int least(int cell);

  /** The most that there is room for; infinite if there is no limit. */
  double most(int cell);

  List<Total> totals();

  /** About how long each person who leaves the phones as the cell starts works on, to finish. */
  double overtime(int cell);
}
