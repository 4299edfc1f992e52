package qtide.planning.internal.figures;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import qtide.planning.Measure;
import qtide.profiles.Grid;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.Figure;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Ratio;

/** The columns of a forecast, and the figure behind each. */
public final class ForecastColumns {
  private ForecastColumns() {}

  public static Table.Builder leading(TimeAxis axis, Grid grid, String method) {
    return leading(axis, grid).text("method", Collections.nCopies(grid.size(), method));
  }

  public static Table.Builder leading(TimeAxis axis, Grid grid) {
    double[] starts = new double[grid.size()];
    double[] ends = new double[grid.size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = grid.start(i);
      ends[i] = grid.end(i);
    }
    return Table.builder().times("start", axis, starts).times("end", axis, ends);
  }

  /** The measures of a queue that every engine reports. */
  public static Set<Measure> common(Centre centre) {
    Set<Measure> measures = EnumSet.range(Measure.CALLS, Measure.P95_SYSTEM);
    if (!centre.queue().redials().occur()) {
      measures.removeAll(List.of(Measure.MEAN_ORBIT, Measure.VAR_ORBIT, Measure.COV_SYSTEM_ORBIT));
    }
    if (centre.limitsLines()) {
      measures.add(Measure.BLOCKED);
    }
    if (centre.shiftEnd() == ShiftEnd.FINISH) {
      measures.add(Measure.OVERTIME);
    }
    return measures;
  }

  public static Figure figure(Measure measure, ServiceLevelRule rule) {
    return switch (measure) {
      case CALLS -> Count.CALLS;
      case OFFERED -> Count.OFFERED;
      case ANSWERED -> Count.ANSWERED;
      case ABANDONED -> Count.ABANDONED;
      case AGENTS -> Level.AGENTS;
      case MEAN_SYSTEM -> Level.MEAN_SYSTEM;
      case MEAN_ORBIT -> Level.MEAN_ORBIT;
      case VAR_SYSTEM -> Level.VAR_SYSTEM;
      case VAR_ORBIT -> Level.VAR_ORBIT;
      case COV_SYSTEM_ORBIT -> Level.COV_SYSTEM_ORBIT;
      case MEAN_QUEUE -> Level.MEAN_QUEUE;
      case VAR_QUEUE -> Level.VAR_QUEUE;
      case P05_SYSTEM -> Level.P05_SYSTEM;
      case P95_SYSTEM -> Level.P95_SYSTEM;
      case HEAD_WAIT -> Level.HEAD_WAIT;
      case VAR_HEAD_WAIT -> Level.VAR_HEAD_WAIT;
      case ABANDON_RATE -> Ratio.ABANDON_RATE;
      case AVG_QUEUE -> Ratio.AVG_QUEUE;
      case OCCUPANCY -> Ratio.OCCUPANCY;
      case P_WAIT -> Ratio.P_WAIT;
      case SERVICE_LEVEL -> Ratio.serviceLevel(rule);
      case BLOCKED -> Count.BLOCKED;
      case OVERTIME -> Count.OVERTIME;
      case ASA -> Ratio.ASA;
      case VISITS -> Count.FIRST_ATTEMPTS;
      case STAY -> Ratio.STAY;
      case STAY_LEVEL -> Ratio.STAY_LEVEL;
    };
  }
}
