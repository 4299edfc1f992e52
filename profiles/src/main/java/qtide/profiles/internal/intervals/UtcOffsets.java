package qtide.profiles.internal.intervals;

import static qtide.profiles.internal.messages.SettingNames.setting;
import static qtide.profiles.internal.text.ClockText.DAY;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The UTC offsets that a file's stamps carry, from which its clock changes can be told. */
final class UtcOffsets {
  /** No zone changes its clocks more often than this. */
  private static final long SHORTEST_SEASON = 14L * DAY;

  /** A pause this long hides the moment of a change. */
  private static final long LONG_PAUSE = 4 * 3600;

  private final TreeMap<Long, Integer> byInstant = new TreeMap<>();
  private boolean conflict;

  /** Notes a wall time and its offset, unless either is NaN. */
  void observe(double wall, double offset) {
    if (!Double.isNaN(wall) && !Double.isNaN(offset)) {
      Integer before = byInstant.put((long) (wall - offset), (int) offset);
      conflict |= before != null && before != (int) offset;
    }
  }

  /** Rules that show each stamp as written; UTC if no one zone does; null without offsets. */
  @Nullable ZoneRules rules() {
    if (byInstant.isEmpty()) {
      return null;
    }
    ZoneOffset first = ZoneOffset.ofTotalSeconds(byInstant.firstEntry().getValue());
    var changes = new ArrayList<ZoneOffsetTransition>();
    ZoneOffset current = first;
    long previous = byInstant.firstKey();
    long lastChange = previous - SHORTEST_SEASON;
    for (var entry : byInstant.entrySet()) {
      long instant = entry.getKey();
      if (entry.getValue() != current.getTotalSeconds()) {
        conflict |= instant - lastChange < SHORTEST_SEASON;
        ZoneOffset next = ZoneOffset.ofTotalSeconds(entry.getValue());
        long at = instant - previous > LONG_PAUSE ? (instant + previous) / 2 : instant;
        changes.add(
            ZoneOffsetTransition.of(LocalDateTime.ofEpochSecond(at, 0, current), current, next));
        current = next;
        lastChange = instant;
      }
      previous = instant;
    }
    if (conflict || changes.isEmpty()) {
      return (conflict ? ZoneOffset.UTC : first).getRules();
    }
    return ZoneRules.of(first, first, List.of(), changes, List.of());
  }

  /** What {@link #rules} did with the offsets. */
  String note() {
    return conflict
        ? "times have several UTC offsets and are shown in UTC; "
            + setting("zone")
            + " shows them in another zone"
        : "times keep the file's UTC offset; " + setting("zone") + " shows them in another zone";
  }
}
