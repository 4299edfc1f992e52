package qtide.scheduling.internal.catalogue;

import java.util.List;

/**
 * One row of a shifts file on a profile's axis: some people who work the same times.
 *
 * @param place its file and line
 * @param group empty if the file names none
 * @param isEcho whether it is a row's turn in the cycle before the profile, which runs into it
 */
public record Duty(
    String place,
    String shift,
    String group,
    double start,
    double end,
    List<Pause> breaks,
    int count,
    boolean isEcho) {

  /** A break. */
  public record Pause(double start, double end) {}

  public Duty cycleBefore(double period) {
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
