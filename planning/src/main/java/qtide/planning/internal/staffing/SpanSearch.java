package qtide.planning.internal.staffing;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import qtide.planning.Method;
import qtide.planning.internal.day.MixedRun;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.objective.Slack;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.ComputationException;
import qtide.ratefunctions.queue.ShiftEnd;

/** Staffs one span, by the search that suits its intervals. Not thread-safe. */
final class SpanSearch {
  /** Intervals shorter than this many handle times are not planned one at a time. */
  private static final double SHORTEST_INTERVAL = 0.2;

  private static final int MAX_MENDINGS = 20;

  private final ChainEngine judge;
  private final Span span;
  private final Brief brief;
  private final int[] agents;
  private final MixedRun opening;
  private final DoubleConsumer progress;
  private final double wait;
  private boolean isSmooth;

  /** Takes over {@code agents}, which holds a guess and is left holding the plan. */
  SpanSearch(
      ChainEngine judge,
      Span span,
      Brief brief,
      int[] agents,
      MixedRun opening,
      DoubleConsumer progress) {
    this.judge = judge;
    this.span = span;
    this.brief =
        brief.with(
            Slack.attainable(
                brief.targets(), span.centre().queue().meanHandleTime().at(span.grid().from())));
    this.agents = agents;
    this.opening = opening;
    this.progress = progress;
    wait = span.allowedWait(brief.inEveryInterval().targets(), judge.settings().answerWithin());
  }

  /** Finds the plan, and returns the run at the end of the span. */
  MixedRun run() {
    Brief strict = brief.inEveryInterval();
    double length = span.typicalLength();
    int[] guess = agents.clone();
    isSmooth = length <= wait || length < SHORTEST_INTERVAL * span.handleTime();
    CachedEvaluator trials = trials(strict);
    if (!isSmooth) {
      new IntervalSearch(trials, brief.leastParts(), brief.mostParts(), progress)
          .settle(draft(strict));
      isSmooth = zigzags(guess) && IntStream.range(0, agents.length).allMatch(trials::meets);
    }
    boolean dipsCost =
        span.centre().shiftEnd() == ShiftEnd.FINISH && span.handleTime() > length / 2;
    if (!isSmooth && !dipsCost && brief.targets().overallServiceLevel().isEmpty()) {
      return trials.closingRun();
    }
    int block = isSmooth ? SmoothSearch.shortestBlock(span, wait) : 1;
    if (isSmooth) {
      trials = trials(strict);
      SmoothSearch.followLoad(trials, strict, wait);
    }
    var staffing = new PricedStaffing(trials, strict, judge.settings().axis());
    if (isSmooth) {
      SmoothSearch.lower(staffing, block, progress);
    } else if (dipsCost) {
      SmoothSearch.fillDips(staffing, (int) Math.ceil(span.handleTime() / length));
    }
    if (brief.targets().overallServiceLevel().isPresent()) {
      staffing = new PricedStaffing(trials(brief), brief, judge.settings().axis());
      int peak = Arrays.stream(agents).max().orElseThrow();
      MarginalAnalysis.trade(
          staffing, block, (int) Math.max(1, Math.sqrt((double) peak * brief.parts()) / 8));
    }
    return mended(staffing, block);
  }

  private CachedEvaluator trials(Brief asked) {
    var trials = new CachedEvaluator(judge, span, asked.targets(), agents, opening);
    return isSmooth ? trials.passingLeftoversOn() : trials;
  }

  /** The draft is only a first guess, so it may start empty whatever the span before left. */
  private IntervalSearch.Draft draft(Brief strict) {
    Settings settings = judge.settings();
    Method limit =
        settings.method() == Method.EXACT || settings.method() == Method.MARGINAL
            ? Method.SKEW
            : settings.method();
    var drafter = new ChainEngine(settings.draftingBy(limit).startingFrom(settings.initial()));
    int[] draft = agents.clone();
    try {
      var trials =
          new CachedEvaluator(
              drafter,
              span,
              strict.targets(),
              draft,
              drafter.start(span.centre(), span.grid().from()));
      IntervalSearch.Draft found =
          new IntervalSearch(trials, brief.leastParts(), brief.mostParts(), done -> {}).draft();
      System.arraycopy(draft, 0, agents, 0, agents.length);
      return found;
    } catch (ComputationException e) {
      if (limit == settings.method()) {
        throw e;
      }
      return IntervalSearch.Draft.NONE;
    }
  }

  /** Whether the plan goes up and down far more than the load does. */
  private boolean zigzags(int[] guess) {
    double steps = 0;
    double guessed = 0;
    for (int i = 1; i < agents.length; i++) {
      steps += Math.abs(agents[i] - agents[i - 1]);
      guessed += Math.abs(guess[i] - guess[i - 1]);
    }
    boolean canLean = span.typicalLength() < 5 * wait;
    return canLean && steps > 1.5 * guessed + Arrays.stream(guess).max().orElseThrow();
  }

  /**
   * A priced staffing's trials are slightly rough, so the plan is solved afresh, and raised where
   * it misses.
   */
  private MixedRun mended(PricedStaffing staffing, int block) {
    CachedEvaluator trials = trials(brief);
    for (int round = 0; round < MAX_MENDINGS; round++) {
      int missed =
          IntStream.range(0, agents.length)
              .filter(i -> !staffing.isMissed(i) && !trials.meets(i))
              .findFirst()
              .orElse(-1);
      if (missed < 0) {
        break;
      }
      for (int i = missed; i < Math.min(agents.length, missed + block); i++) {
        trials.set(i, Math.min(brief.mostParts(), agents[i] + 1));
      }
    }
    return trials.closingRun();
  }
}
