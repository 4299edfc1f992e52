package qtide.planning.internal.waits;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.CountLaw.Arrivals;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.internal.runs.TabulatedLaw;
import qtide.ratefunctions.queue.Centre;

/**
 * All arrivals at a station as one stream, with the law of the number that each finds ahead. Not
 * thread-safe.
 */
final class Streams {
  private static final double[] NO_STATE = {};

  private final List<Station.Stream> streams;
  private final Centre centre;
  private final Coefficients coefficients = new Coefficients();

  /** The rate of each stream that depends on time alone, and so sees the plain law. */
  private final @Nullable Formula[] timed;

  /** The rates of the others, whose view the solver must give. */
  final List<Rate> weighted = new ArrayList<>();

  Streams(Station station, Centre centre) {
    streams = station.streams();
    this.centre = centre;
    timed = new Formula[streams.size()];
    for (int k = 0; k < timed.length; k++) {
      Rate rate = streams.get(k).rate();
      if (rate.expr().hasState()) {
        weighted.add(rate);
      } else {
        timed[k] = new Formula(rate.expr(), coefficients);
      }
    }
  }

  boolean isEmpty() {
    return streams.isEmpty();
  }

  void enterSpan(double from) {
    coefficients.enterPiece(from);
  }

  /** The arrivals at a time in the span, when the centre's own first attempts come at this rate. */
  Arrivals at(double time, CountLaw law, double firstAttempts) {
    var own = new Arrivals(firstAttempts, SeenOnArrival.of(law, centre));
    if (streams.isEmpty()) {
      return own;
    }
    coefficients.moveTo(time);
    var parts = new ArrayList<Part>();
    parts.add(new Part(own, 1, 0));
    for (int k = 0, asked = 0; k < timed.length; k++) {
      Formula rate = timed[k];
      Arrivals batches =
          rate == null ? law.seenBy(asked++) : new Arrivals(rate.value(NO_STATE), law);
      parts.add(new Part(batches, streams.get(k).size(), streams.get(k).returns() ? -1 : 0));
    }
    parts.removeIf(part -> !(part.batches.rate() > 0));
    if (parts.size() == 1 && parts.get(0).size == 1 && parts.get(0).shift == 0) {
      return parts.get(0).batches;
    }
    return parts.isEmpty() ? own : merged(parts);
  }

  /** The first of a batch finds the count plus the shift, and each of the others one more. */
  private record Part(Arrivals batches, int size, int shift) {}

  private static Arrivals merged(List<Part> parts) {
    long low = Long.MAX_VALUE;
    long high = 0;
    double rate = 0;
    for (Part part : parts) {
      low = Math.min(low, Math.max(0, part.batches.law().lowest() + part.shift));
      high = Math.max(high, part.batches.law().highest() + part.size - 1);
      rate += part.batches.rate() * part.size;
    }
    double[] ahead = new double[(int) (high - low + 1)];
    double[] found = new double[ahead.length];
    for (Part part : parts) {
      part.batches.law().masses(low - part.shift, found.length, found);
      double window = 0;
      for (int i = 0; i < ahead.length; i++) {
        window += found[i] - (i < part.size ? 0 : found[i - part.size]);
        ahead[i] += window * part.batches.rate() / rate;
      }
    }
    return new Arrivals(rate, new TabulatedLaw(low, ahead));
  }
}
