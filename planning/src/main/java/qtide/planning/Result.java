package qtide.planning;

import java.util.List;
import qtide.profiles.Grid;
import qtide.profiles.Table;

/** What any forecast has: a row for each interval, and what a reader should know of it. */
public sealed interface Result permits Forecast, ChainForecast, StationColumns {
  Grid grid();

  /** The method that ran, with a suffix if it ran on a stand-in for the true time laws. */
  String method();

  /** The columns {@code start}, {@code end} and {@code method}, and then the figures. */
  Table table();

  /** What the figures rest on. */
  List<String> notes();

  /** Where the figures may be poor, and what to do about it. */
  List<String> warnings();
}
