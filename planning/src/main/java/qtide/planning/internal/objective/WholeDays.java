package qtide.planning.internal.objective;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import qtide.profiles.Grid;
import qtide.profiles.TimeAxis;

/** The days over which an overall service level is taken. */
public final class WholeDays {
  private WholeDays() {}

  /**
   * The first interval of each date, and then the number of intervals. With no dates, all is one
   * day.
   */
  public static List<Integer> firsts(Grid grid, TimeAxis axis) {
    var firsts = new ArrayList<Integer>();
    LocalDate today = LocalDate.MIN;
    for (int i = 0; i < grid.size(); i++) {
      LocalDate date =
          axis.dateTime(grid.start(i)).map(LocalDateTime::toLocalDate).orElse(LocalDate.EPOCH);
      if (date.isAfter(today)) {
        firsts.add(i);
        today = date;
      }
    }
    firsts.add(grid.size());
    return firsts;
  }
}
