package qtide.profiles.internal.log;

import static qtide.profiles.internal.header.Columns.NONE;
import static qtide.profiles.internal.messages.SettingNames.setting;
import static qtide.profiles.internal.text.ClockText.DAY;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.profiles.internal.cells.Conventions;
import qtide.profiles.internal.cells.DecimalMarks;
import qtide.profiles.internal.cells.NumberColumn;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.text.DurationText;

/**
 * Works out a call's wait and handle time from what its log has: columns for them, the moments at
 * which the call was answered and ended, or the length of the whole call.
 */
final class CallDurations {
  /** The units that a bare duration may have, other than seconds. */
  private static final List<String> OTHER_UNITS = List.of("millisecond", "minute", "hour", "day");

  private final Columns all;
  private final EventTimeColumns moments;
  private final DecimalMarks marks;
  private final boolean isClock;
  private final Notes notes;
  private final int answerColumn;

  /** From the arrival to the end of the call. */
  private final DurationSum whole;

  private final DurationSum untilHangUp;

  private DurationSum wait;
  private DurationSum handle;
  private final boolean hasOwnHandleTime;

  /** Whether the wait is that for an answer, and so is blank or zero for a hang-up. */
  private boolean waitNeedsAnswer;

  /** Whether hang-ups have a length, so that a length of zero is true and not a blank. */
  private boolean hangUpsLast;

  /** Whether the wait is worked out from an answer, which for a hang-up was only the switch's. */
  private boolean hangUpsWaitThroughout;

  CallDurations(
      Columns all, EventTimeColumns moments, DecimalMarks marks, boolean isClock, Notes notes)
      throws IOException {
    this.all = all;
    this.moments = moments;
    this.marks = marks;
    this.isClock = isClock;
    this.notes = notes;
    this.answerColumn = moments.find(Role.ANSWER);
    DurationSum arrival = moment(moments.arrival());
    DurationSum answer = moment(answerColumn);
    DurationSum end = moment(moments.find(Role.END));
    DurationSum length = column(Role.DURATION);
    DurationSum between = end.minus(arrival);
    boolean isStated = agrees(length, between);
    this.whole = isStated ? length.orIfBlank(between) : between.or(length);
    DurationSum talk = checked(column(Role.TALK), end.minus(answer)).plus(column(Role.HOLD));
    this.wait = checked(column(Role.WAIT), answer.minus(arrival));
    this.untilHangUp = column(Role.ABANDON_WAIT).or(moment(moments.hangUp())).or(whole);
    DurationSum wrap = column(Role.WRAP);
    DurationSum untilFree =
        wrap.isKnown() || all.isChosen("talk")
            ? DurationSum.UNKNOWN
            : moment(moments.find(Role.WRAP_END)).minus(answer);
    DurationSum given =
        all.isChosen("talk")
            ? DurationSum.UNKNOWN
            : checked(column(Role.HANDLE), end.minus(answer));
    this.handle = given.or(untilFree).or(talk.plus(wrap));
    if (!all.isChosen("handle")) {
      handle = handle.or(end.minus(answer).plus(wrap));
    }
    this.hasOwnHandleTime =
        handle.isKnown()
            && all.table().heading(handle.terms().get(0).column()).role() != Role.DURATION
            && !handle.terms().get(0).isMoment();
    if (!all.isChosen("wait")) {
      hangUpsWaitThroughout = !wait.isKnown() && !answerEndsAnyWait() && untilHangUp.isKnown();
      boolean isRest = isStated && agrees(whole.minus(talk), answer.minus(arrival));
      wait = wait.or(isRest ? whole.minus(talk) : answer.minus(arrival));
      if (!wait.isKnown() && whole.minus(talk).isKnown()) {
        wait = whole.minus(talk);
        warnOfGuess(Role.WAIT, wait, "; a menu before the queue would count as waiting");
      }
    }
    if (isStated
        && handle.equals(end.minus(answer).plus(wrap))
        && !wait.equals(answer.minus(arrival))
        && agrees(whole.minus(wait), end.minus(answer))) {
      handle = whole.minus(wait).plus(wrap);
    }
  }

  private DurationSum moment(int column) {
    return column == NONE
        ? DurationSum.UNKNOWN
        : new DurationSum(
            List.of(
                new DurationSum.Term(
                    all.table(), column, true, call -> moments.sinceArrival(column, call), 1, "")));
  }

  private DurationSum column(Role role) throws IOException {
    DurationSum sum = DurationSum.UNKNOWN;
    for (int column : all.numeric(role)) {
      sum = sum.plus(term(column, role)).or(term(column, role));
    }
    for (int column : all.subtracted(role.key())) {
      sum = sum.minus(term(column, role));
    }
    if (role != Role.WAIT
        && sum.terms().stream()
                .filter(DurationSum.Term::isMoment)
                .mapToInt(DurationSum.Term::sign)
                .sum()
            != 0) {
      throw new InputException(
          setting("column")
              + ": "
              + sum.label()
              + " is a time of day and no duration; subtract another, as in "
              + role.key()
              + "=END-START");
    }
    return sum;
  }

  private DurationSum term(int column, Role role) throws IOException {
    if (all.isChosen(role.key()) && moments.holdsMoments(column)) {
      return moment(column);
    }
    var numbers = new NumberColumn(all.table(), column, marks);
    return new DurationSum(
        List.of(
            new DurationSum.Term(
                all.table(),
                column,
                false,
                call -> numbers.duration(call.row(), isClock),
                1,
                isClock ? numbers.unitName() : "")));
  }

  /** Prefers two moments to a column that they show to be in another unit than it seemed. */
  private DurationSum checked(DurationSum column, DurationSum between) throws IOException {
    if (!isClock || !column.isKnown() || !between.isKnown()) {
      return column;
    }
    for (String unit : OTHER_UNITS) {
      int lead = 0;
      for (EventTimeColumns.Call call : moments.sample()) {
        double ratio = peek(between, call) / peek(column, call) / DurationText.unit(unit);
        lead += !(ratio > 0 && Double.isFinite(ratio)) ? 0 : ratio > 0.5 && ratio < 2 ? 1 : -1;
      }
      if (lead > 0) {
        notes.add(
            column.label()
                + " was left unread, because "
                + between.label()
                + " shows that it is not in "
                + column.units());
        // The durations that no moments can check are likely to share that unit.
        for (Role role : List.of(Role.HOLD, Role.WRAP, Role.ABANDON_WAIT)) {
          all.candidates(role).forEach(other -> all.table().assumeUnit(other, unit));
        }
        return between;
      }
    }
    return column;
  }

  /**
   * Whether stated durations measure the time between two moments, and so win over it. A few rows
   * may differ, and any may by the rounding of its stamps or by a change of the clocks.
   */
  private boolean agrees(DurationSum stated, DurationSum between) throws IOException {
    int same = 0;
    int other = 0;
    for (EventTimeColumns.Call call : moments.sample()) {
      double onClock = peek(between, call);
      double gap = Math.abs(peek(stated, call) - onClock);
      double rounding = onClock % 60 == 0 && call.arrival().start() % 60 == 0 ? 60 : 2;
      boolean close = gap <= rounding || Math.abs(gap - 3600) <= rounding;
      same += close ? 1 : 0;
      other += close || Double.isNaN(gap) ? 0 : 1;
    }
    return isClock && same > other && other <= Math.max(1, same / 10);
  }

  private static double peek(DurationSum time, EventTimeColumns.Call call) throws IOException {
    try {
      return time.in(call);
    } catch (InputException e) {
      Ambiguity.rethrow(e);
      return Double.NaN;
    }
  }

  /** Settles what depends on the sample's hang-ups, and notes the columns. */
  void settle(List<EventTimeColumns.Call> hangUps, boolean hasOutcomes) throws IOException {
    int waited = 0;
    int lasted = 0;
    int timed = 0;
    for (EventTimeColumns.Call call : hangUps) {
      waited += peek(wait, call) > 0 ? 1 : 0;
      lasted += peek(whole, call) > 0 ? 1 : 0;
      timed += peek(untilHangUp, call) > 0 ? 1 : 0;
    }
    boolean namesAnswer =
        wait.isKnown()
            && all.table()
                .heading(wait.terms().get(0).column())
                .saysAny(Set.of("answer", "answered"));
    hangUpsLast =
        timed > 0
            || hangUps.isEmpty()
            || (whole.isKnown() && whole.terms().get(0).isMoment())
            || !all.candidates(Role.PEER).isEmpty();
    waitNeedsAnswer = waited == 0 && (namesAnswer || hangUps.size() >= 5);
    if (!handle.isKnown() && whole.isKnown() && !all.isChosen("handle")) {
      // A length that hang-ups have too includes the wait.
      boolean includesWait =
          2 * lasted > hangUps.size() || (hangUps.isEmpty() && answerColumn != NONE);
      handle = (includesWait ? whole.minus(wait).or(whole) : whole).plus(column(Role.WRAP));
      boolean mayInclude = includesWait ? !wait.isKnown() : hangUps.isEmpty();
      warnOfGuess(
          Role.HANDLE,
          handle,
          !mayInclude
              ? ""
              : wait.isKnown()
                  ? "; if it includes the wait, give "
                      + setting("column")
                      + " handle="
                      + handle.minus(wait).choice()
                  : "; it may include the wait");
    }
    wait = hasOutcomes || handle.isKnown() ? wait : DurationSum.UNKNOWN;
    if (wait.isKnown()) {
      notes.column(Role.WAIT.key(), wait.label(), wait.units());
    }
    if (wait.isKnown() && !untilHangUp.equals(whole)) {
      notes.column(Role.ABANDON_WAIT.key(), untilHangUp.label(), untilHangUp.units());
    }
    if (handle.isKnown()) {
      notes.column(Role.HANDLE.key(), handle.label(), handle.units());
      DurationSum.Term first = handle.terms().get(0);
      var numbers = new NumberColumn(all.table(), first.column(), marks);
      double usual = isClock && !first.isMoment() ? numbers.bareMedian() : Double.NaN;
      if ((usual < Conventions.SHORTEST_USUAL || usual > Conventions.LONGEST_USUAL)
          && !agrees(handle, moment(moments.find(Role.END)).minus(moment(answerColumn)))) {
        notes.add(
            "warning: handle times are about "
                + Decimals.format(usual)
                + " seconds; "
                + Conventions.advice(usual));
      }
    }
  }

  private void warnOfGuess(Role role, DurationSum guess, String doubt) {
    notes.add(
        "warning: "
            + guess.label()
            + " was taken as the "
            + (role == Role.WAIT ? "wait" : "handle time")
            + ", which "
            + setting("column")
            + " "
            + role.key()
            + "="
            + guess.choice()
            + " confirms"
            + doubt);
  }

  /** The moment of the answer, or {@link Columns#NONE}. */
  int answerColumn() {
    return answerColumn;
  }

  /** Whether that moment is the end of a wait, which comes to those who hang up too. */
  boolean answerEndsAnyWait() {
    return answerColumn != NONE
        && all.table().heading(answerColumn).saysAny(Set.of("queue", "wait"));
  }

  /** Whether the handle time is a duration that only an answered call has. */
  boolean hasOwnHandleTime() {
    return hasOwnHandleTime;
  }

  DurationSum waitColumns() {
    return wait;
  }

  DurationSum handleColumns() {
    return handle;
  }

  /** NaN if the log does not say. */
  double waited(EventTimeColumns.Call call, boolean answered) throws IOException {
    double waited = !answered && hangUpsWaitThroughout ? Double.NaN : withinDay(wait, call);
    if (answered || waited > 0 || (waited == 0 && !waitNeedsAnswer)) {
      return waited;
    }
    double lasted = wait.isKnown() ? withinDay(untilHangUp, call) : Double.NaN;
    return lasted == 0 && !hangUpsLast ? Double.NaN : lasted;
  }

  /** NaN if the log does not say. */
  double handleTime(EventTimeColumns.Call call) throws IOException {
    return withinDay(handle, call);
  }

  private double withinDay(DurationSum time, EventTimeColumns.Call call) throws IOException {
    double value = time.in(call);
    // A stay between two timestamps may well be that long, but a duration more likely has another
    // unit.
    if (isClock && value > DAY && !time.terms().get(0).isMoment()) {
      throw time.fault(call.row(), "is longer than a day; " + Conventions.advice(value));
    }
    return value;
  }
}
