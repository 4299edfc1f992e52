package qtide.profiles.internal.log;

import static qtide.profiles.internal.header.Columns.NONE;
import static qtide.profiles.internal.messages.SettingNames.setting;
import static qtide.profiles.internal.text.ClockText.DAY;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import qtide.profiles.InputException;
import qtide.profiles.internal.cells.DecimalMarks;
import qtide.profiles.internal.cells.NumberColumn;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.messages.Notes;

/**
 * Works out a call's wait and handle time from what its log has: columns for them, the moments at
 * which the call was answered and ended, or the length of the whole call.
 */
final class CallDurations {
  /** The seconds in the units that a bare duration may have by mistake. */
  private static final double[] OTHER_UNITS = {0.001, 60, 3600};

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
    this.whole = end.minus(arrival).or(column(Role.DURATION));
    this.untilHangUp = column(Role.ABANDON_WAIT).or(moment(moments.hangUp())).or(whole);
    DurationSum wrap = column(Role.WRAP);
    DurationSum talk = checked(column(Role.TALK), end.minus(answer)).plus(column(Role.HOLD));
    DurationSum untilFree =
        wrap.isKnown() || all.isChosen("talk")
            ? DurationSum.UNKNOWN
            : moment(moments.find(Role.WRAP_END)).minus(answer);
    DurationSum given =
        all.isChosen("talk")
            ? DurationSum.UNKNOWN
            : checked(column(Role.HANDLE), end.minus(answer));
    this.handle = given.or(untilFree).or(talk.plus(wrap));
    this.wait = checked(column(Role.WAIT), answer.minus(arrival));
    if (!all.isChosen("handle")) {
      handle = handle.or(end.minus(answer).plus(wrap));
    }
    this.hasOwnHandleTime =
        handle.isKnown()
            && all.table().heading(handle.terms().get(0).column()).role() != Role.DURATION
            && !handle.terms().get(0).isMoment();
    if (!all.isChosen("wait")) {
      wait = wait.or(answer.minus(arrival));
      if (!wait.isKnown() && whole.minus(talk).isKnown()) {
        wait = whole.minus(talk);
        warnOfGuess(Role.WAIT, wait, "; a menu before the queue would count as waiting");
      }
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
    for (double unit : OTHER_UNITS) {
      int lead = 0;
      for (EventTimeColumns.Call call : moments.sample()) {
        double ratio = peek(between, call) / peek(column, call) / unit;
        lead += !(ratio > 0 && Double.isFinite(ratio)) ? 0 : ratio > 0.5 && ratio < 2 ? 1 : -1;
      }
      if (lead > 0) {
        notes.add(
            column.label()
                + " was left unread, because "
                + between.label()
                + " shows that it is not in "
                + column.units());
        return between;
      }
    }
    return column;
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
        timed > 0 || hangUps.isEmpty() || (whole.isKnown() && whole.terms().get(0).isMoment());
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
    double waited = withinDay(wait, call);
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
      throw time.fault(
          call.row(),
          "is longer than a day; if its unit is another, put that in the header, as in (ms)");
    }
    return value;
  }
}
