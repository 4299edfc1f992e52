package qtide.profiles.internal.intervals;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Grid;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.profiles.internal.messages.Notes;

/** Turns each queue's rows into a profile. A row with no value takes that of a neighbour. */
final class ProfileBuilder {
  private final TimeAxis axis;
  private final List<ValueColumn> valueColumns;

  /** Each column's mean over the file, for a queue that never has a value of its own. */
  private final double[] means;

  private @Nullable Grid lastGrid;

  ProfileBuilder(
      TimeAxis axis,
      List<ValueColumn> valueColumns,
      Collection<QueueRows> queues,
      List<Imputation> imputation,
      Notes notes) {
    this.axis = axis;
    this.valueColumns = valueColumns;
    this.means = new double[valueColumns.size()];
    for (int index = 0; index < means.length; index++) {
      double sum = 0;
      long known = 0;
      long blank = -imputation.get(index).count();
      double least = Double.POSITIVE_INFINITY;
      double most = 0;
      for (QueueRows rows : queues) {
        for (int row = 0; row < rows.size(); row++) {
          double value = rows.value(row, index);
          sum += Double.isNaN(value) ? 0 : value;
          known += Double.isNaN(value) ? 0 : 1;
          blank += Double.isNaN(value) ? 1 : 0;
          least = value < least ? value : least;
          most = value > most ? value : most;
        }
      }
      means[index] = sum / (double) known;
      String name = valueColumns.get(index).name();
      if (known > 0 && blank > 0 && borrows(index)) {
        String rows = blank == 1 ? "1 row" : blank + " rows";
        notes.add(name + ": " + rows + " without handled calls took a neighbour's value");
      }
      if (axis.isClock() && name.equals(Profile.AHT)) {
        HandleTime.checkUnit(means[index], least, most, notes);
      }
    }
  }

  Profile profile(QueueRows rows) {
    lastGrid = rows.grid(lastGrid);
    Profile profile = Profile.of(axis, lastGrid);
    for (int index = 0; index < means.length; index++) {
      if (!Double.isNaN(means[index])) {
        profile =
            profile.with(
                valueColumns.get(index).name(),
                borrows(index) ? filled(rows.values(index), means[index]) : rows.values(index));
      }
    }
    return profile;
  }

  /** What was not observed stays unknown. */
  private boolean borrows(int index) {
    return !(valueColumns.get(index) instanceof ObservedColumn);
  }

  /** Prefers the earlier neighbour, because the calls still in service came from that row. */
  private static double[] filled(double[] values, double otherwise) {
    int first = 0;
    while (first < values.length && Double.isNaN(values[first])) {
      first++;
    }
    Arrays.fill(values, 0, first, first < values.length ? values[first] : otherwise);
    for (int row = first + 1; row < values.length; row++) {
      values[row] = Double.isNaN(values[row]) ? values[row - 1] : values[row];
    }
    return values;
  }
}
