package qtide.planning;

import java.util.List;
import java.util.stream.Stream;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.operation.OperationFigures;
import qtide.profiles.Grid;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.skills.CallType;

/**
 * A network's forecast with its stations side by side, in columns such as {@code
 * mean_system_doctor}.
 */
record StationColumns(Operation network, OperationFigures figures, TimeAxis axis)
    implements Result {
  private static final List<Measure> OF_ALL =
      List.of(Measure.MEAN_SYSTEM, Measure.VAR_SYSTEM, Measure.STAY);
  private static final List<Measure> OF_STAFFED =
      List.of(Measure.MEAN_QUEUE, Measure.P_WAIT, Measure.SERVICE_LEVEL, Measure.ASA);

  @Override
  public Grid grid() {
    return figures.grid();
  }

  @Override
  public String method() {
    return figures.queues().get(0).label();
  }

  @Override
  public Table table() {
    Table.Builder table = ForecastColumns.leading(axis, grid(), method());
    for (int k = 0; k < network.queues(); k++) {
      var station = new Forecast(figures.queues().get(k), axis);
      CallType type = network.queue(k);
      for (Measure measure :
          Stream.concat(OF_ALL.stream(), type.isAmple() ? Stream.empty() : OF_STAFFED.stream())
              .toList()) {
        String name = measure.label() + "_" + type.name();
        table
            .numbers(name, station.column(i -> station.get(measure, i)))
            .numbers("se_" + name, station.column(i -> station.standardError(measure, i)));
      }
    }
    return table.build();
  }

  /** Whether some station is near critical load. */
  boolean isNearCritical(int interval) {
    return figures.queues().stream()
        .anyMatch(station -> new Forecast(station, axis).isNearCritical(interval));
  }

  @Override
  public List<String> notes() {
    return figures.queues().stream()
        .flatMap(station -> station.remarks().notes().stream())
        .distinct()
        .toList();
  }

  @Override
  public List<String> warnings() {
    return figures.queues().stream()
        .flatMap(station -> station.remarks().warnings().stream())
        .distinct()
        .toList();
  }
}
