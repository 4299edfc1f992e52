package qtide.scheduling.internal.cover;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import qtide.scheduling.internal.catalogue.Choice;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.ShiftOption;
import qtide.scheduling.internal.catalogue.Timetable;

/**
 * The choices that one program may change while the others stay as they are. A program over a whole
 * week would be too slow, so a long timetable is worked through in windows that overlap by half.
 */
public final class Window {
  /** A window has at least so many intervals, and is at least this many of the longest shift. */
  private static final int LEAST_INTERVALS = 96;

  private static final double LEAST_SHIFTS = 2.5;

  private final BitSet choices = new BitSet();
  private final BitSet cells = new BitSet();

  private Window(ShiftCatalogue catalogue, int first, int length) {
    Timetable timetable = catalogue.timetable();
    for (ShiftOption option : catalogue.options()) {
      int from = Integer.MAX_VALUE;
      int to = 0;
      for (Choice start : option.starts()) {
        int since = start.first() - first;
        since = timetable.repeats() ? Math.floorMod(since, timetable.size()) : since;
        if (since >= 0 && since < length) {
          free(catalogue, start);
          from = Math.min(from, start.first());
          to = Math.max(to, start.last());
        }
      }
      for (List<Choice> times : option.breaks()) {
        for (Choice time : times) {
          if (time.first() >= from && time.last() <= to) {
            free(catalogue, time);
          }
        }
      }
    }
  }

  private void free(ShiftCatalogue catalogue, Choice choice) {
    choices.set(choice.number());
    catalogue.cells(choice).forEach(cells::set);
  }

  /** Every choice at once. */
  public static Window whole(ShiftCatalogue catalogue) {
    return new Window(catalogue, 0, catalogue.timetable().size());
  }

  /** Windows in the order of time, which between them hold every choice. */
  public static List<Window> over(ShiftCatalogue catalogue) {
    int size = catalogue.timetable().size();
    int longest = catalogue.choices().stream().mapToInt(c -> c.last() - c.first()).max().orElse(0);
    int length = Math.max(LEAST_INTERVALS, (int) (LEAST_SHIFTS * longest));
    var windows = new ArrayList<Window>();
    if (size <= length + length / 2) {
      windows.add(whole(catalogue));
    } else {
      int last = catalogue.timetable().repeats() ? size : size - length / 2;
      for (int first = 0; first < last; first += length / 2) {
        windows.add(new Window(catalogue, first, length));
      }
    }
    windows.removeIf(window -> window.choices.isEmpty());
    return windows;
  }

  /** How many cells it reaches. */
  int cells() {
    return cells.cardinality();
  }

  boolean holds(Choice choice) {
    return choices.get(choice.number());
  }

  /** Whether the people in a cell can change. */
  public boolean reaches(int cell) {
    return cells.get(cell);
  }
}
