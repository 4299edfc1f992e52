package qtide.scheduling;

import java.util.List;

/**
 * One row of a shifts file on a profile's axis: some people who work the same times.
 *
 * @param place its file and line
 * @param group empty if the file names none
 * @param isEcho whether it is a row's turn in the cycle before the profile, which runs into it
 */
record Duty(
    String place,
    String shift,
    String group,
    double start,
    double end,
    List<Pause> breaks,
    int count,
    boolean isEcho) {

  record Pause(double start, double end) {}

  boolean isOnPhonesAt(double time) {
    return start <= time
        && time < end
        && breaks.stream().noneMatch(pause -> pause.start <= time && time < pause.end);
  }

  Duty cycleBefore(double period) {
    return new Duty(
        place,
        shift,
        group,
        start - period,
        end - period,
        breaks.stream().map(pause -> new Pause(pause.start - period, pause.end - period)).toList(),
        count,
        true);
  }
}
