package qtide.scheduling.internal.cover;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import qtide.scheduling.internal.menu.Choice;
import qtide.scheduling.internal.menu.Menu;
import qtide.scheduling.internal.menu.Offer;
import qtide.scheduling.internal.menu.Timetable;

/**
 * The choices that one program may change while the others stay as they are. A program over a whole
 * week would be too slow, so a long timetable is worked through in windows that overlap by half.
 */
public final class Window {
  /** A window has at least so many intervals, and is at least this many of the longest shift. */
  private static final int LEAST_INTERVALS = 96;

  private static final double LEAST_SHIFTS = 2.5;

  private static final int SMALL = 64;

  private final BitSet choices = new BitSet();
  private final BitSet cells = new BitSet();

  private Window(Menu menu, int first, int length) {
    Timetable timetable = menu.timetable();
    for (Offer offer : menu.offers()) {
      int from = Integer.MAX_VALUE;
      int to = 0;
      for (Choice start : offer.starts()) {
        int since = start.first() - first;
        since = timetable.repeats() ? Math.floorMod(since, timetable.size()) : since;
        if (since >= 0 && since < length) {
          free(menu, start);
          from = Math.min(from, start.first());
          to = Math.max(to, start.last());
        }
      }
      for (List<Choice> times : offer.breaks()) {
        for (Choice time : times) {
          if (time.first() >= from && time.last() <= to) {
            free(menu, time);
          }
        }
      }
    }
  }

  private void free(Menu menu, Choice choice) {
    choices.set(choice.number());
    menu.cells(choice).forEach(cells::set);
  }

  /** Every choice at once. */
  public static Window whole(Menu menu) {
    return new Window(menu, 0, menu.timetable().size());
  }

  /** Windows in the order of time, which between them hold every choice. */
  public static List<Window> over(Menu menu) {
    int size = menu.timetable().size();
    int longest = menu.choices().stream().mapToInt(c -> c.last() - c.first()).max().orElse(0);
    int length = Math.max(LEAST_INTERVALS, (int) (LEAST_SHIFTS * longest));
    var windows = new ArrayList<Window>();
    if (size <= length + length / 2) {
      windows.add(whole(menu));
    } else {
      int last = menu.timetable().repeats() ? size : size - length / 2;
      for (int first = 0; first < last; first += length / 2) {
        windows.add(new Window(menu, first, length));
      }
    }
    windows.removeIf(window -> window.choices.isEmpty());
    return windows;
  }

  /** Whether branching is quick enough here to be worth trying for a small gain. */
  public static boolean isSmall(Menu menu) {
    return menu.cells() <= SMALL;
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
