package qtide.planning.volumes.internal;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/** The calendar as the models see it, worked out once for all of them. */
final class Regressors {
  private final OpenDays calendar;
  private final LocalDate origin;
  private final Map<Effect, Map<LocalDate, double[]>> known = new EnumMap<>(Effect.class);

  Regressors(OpenDays calendar, LocalDate origin) {
    this.calendar = calendar;
    this.origin = origin;
  }

  long time(LocalDate date) {
    return calendar.index(date);
  }

  double[] of(Effect effect, LocalDate date) {
    return known
        .computeIfAbsent(effect, unused -> new HashMap<>())
        .computeIfAbsent(date, unused -> effect.on(date, calendar, origin));
  }
}
