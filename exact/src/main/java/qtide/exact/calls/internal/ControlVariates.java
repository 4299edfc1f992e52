package qtide.exact.calls.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import qtide.ratefunctions.times.TimeLaw;

/**
 * Numbers that one replication gives for each queue and interval, whose means are exactly zero, and
 * which say how lucky that interval was. Not thread-safe.
 *
 * <p>Each is a martingale: a weighted sum, over slices, of the work that came or stayed beyond what
 * was expected. A weight is a factor in time and a factor in the state at the slice's start. The
 * first is the linearised queue's, which forgets work at a steady rate. The second lets work count
 * most where the queue is about to miss its threshold. Poor weights cost precision, and add no
 * bias.
 */
public final class ControlVariates {
  /** The linearised queue forgets work over this many handle times. */
  private static final double MEMORY = 1.5;

  /** The powers of the state, from 0, that weigh a slice. */
  private static final int POWERS = 3;

  /** The Legendre polynomials of an uncertain volume's quantile. */
  private static final int DEGREES = 4;

  /**
   * A queue, as the controls see it.
   *
   * @param leastSlowdown of the groups that serve it
   * @param answerWithin NaN if it has no threshold
   */
  public record Queue(
      List<Piece> pieces, TimeLaw handleShape, double leastSlowdown, double answerWithin) {}

  /** What all replications share. Immutable. */
  public static final class Design {
    private final List<Queue> queues;
    private final Slices slices;
    private final List<Departures.Ages> ages;
    private final int intervals;
    private final boolean isVolumeUncertain;

    public Design(List<Queue> queues, int intervals, boolean isVolumeUncertain) {
      this.queues = queues;
      this.intervals = intervals;
      this.isVolumeUncertain = isVolumeUncertain;
      slices = new Slices(queues.stream().map(Queue::pieces).toList());
      ages =
          queues.stream()
              .map(
                  queue ->
                      new Departures.Ages(
                          slices, queue.pieces, queue.handleShape, queue.leastSlowdown))
              .toList();
    }
  }

  final Slices slices;
  private final Design design;

  /** The sums of each queue: for each power, of its own work and then of the other queues'. */
  private final int width;

  private final double[] ofVolume;

  /** By queue and interval. */
  private final double[][][] values;

  /** By queue: the sums with the older slices faded, and those of the present interval in full. */
  private final double[][] faded;

  private final double[][] whole;

  // By queue, for the present slice.
  private final double[] states;
  private final double[] work;
  private final double[] fading;

  private final double[] arrivalsBefore;
  private QueueState[] queues = {};

  /**
   * The controls of a replication that has yet to be played.
   *
   * @param quantile that of its volume, which is uniform from 0 to 1 if the volume is uncertain
   */
  public ControlVariates(Design design, double quantile) {
    this.design = design;
    slices = design.slices;
    int count = design.queues.size();
    width = count > 1 ? 2 * POWERS : POWERS;
    ofVolume = design.isVolumeUncertain ? legendre(2 * quantile - 1) : new double[0];
    values = new double[count][design.intervals][];
    faded = new double[count][width];
    whole = new double[count][width];
    states = new double[count];
    work = new double[count];
    fading = new double[count];
    arrivalsBefore = new double[count];
  }

  private static double[] legendre(double x) {
    double[] values = new double[DEGREES + 1];
    values[0] = 1;
    values[1] = x;
    for (int n = 1; n < DEGREES; n++) {
      values[n + 1] = ((2 * n + 1) * x * values[n] - n * values[n - 1]) / (n + 1);
    }
    return Arrays.copyOfRange(values, 1, values.length);
  }

  void watch(QueueState[] watched) {
    queues = watched;
    for (QueueState queue : queues) {
      queue.departures = new Departures(design.ages.get(queue.index));
      queue.tally.controlBy(values[queue.index]);
    }
  }

  /** An open piece begins, with this slice. */
  void enter(int slice) {
    for (QueueState queue : queues) {
      int own = queue.index;
      double length = slices.end(slice) - slices.start(slice);
      fading[own] = Math.exp(-length / (MEMORY * queue.piece.meanHandleTime()));
      int interval = queue.piece.interval();
      if (interval >= 0 && values[own][interval] == null) {
        values[own][interval] = Arrays.copyOf(faded[own], 3 * width + ofVolume.length);
        System.arraycopy(ofVolume, 0, values[own][interval], 3 * width, ofVolume.length);
        Arrays.fill(whole[own], 0);
      }
    }
  }

  /** A slice begins. A queue's state runs from -1 to 1, and is 0 where a call is just in time. */
  void open() {
    for (QueueState queue : queues) {
      double ahead = queue.queued;
      double agents = 0;
      for (Skill skill : queue.route) {
        ahead -= skill.group.wholeAgents - skill.group.busy;
        agents += skill.group.agents;
      }
      double threshold = design.queues.get(queue.index).answerWithin;
      double inTime = threshold > 0 ? agents * threshold / queue.piece.meanHandleTime() : 0;
      states[queue.index] = (ahead - inTime) / (Math.sqrt(1 + agents) + Math.abs(ahead - inTime));
    }
  }

  void close(int slice) {
    double all = 0;
    for (QueueState queue : queues) {
      int own = queue.index;
      double arrivals = queue.arrivals.surplus(slices.end(slice));
      double calls =
          arrivals - arrivalsBefore[own] + Objects.requireNonNull(queue.departures).closeSlice();
      arrivalsBefore[own] = arrivals;
      work[own] = calls * queue.piece.meanHandleTime();
      all += work[own];
    }
    for (int own = 0; own < queues.length; own++) {
      for (int from = 0; from < width; from += POWERS) {
        double term = from == 0 ? work[own] : all - work[own];
        for (int k = from; k < from + POWERS; k++, term *= states[own]) {
          faded[own][k] = faded[own][k] * fading[own] + term;
          whole[own][k] += term;
        }
      }
    }
  }

  /** An open piece ends. */
  void leave() {
    int interval = queues[0].piece.interval();
    for (int own = 0; interval >= 0 && own < queues.length; own++) {
      System.arraycopy(faded[own], 0, values[own][interval], width, width);
      System.arraycopy(whole[own], 0, values[own][interval], 2 * width, width);
    }
  }
}
