package qtide.profiles.internal.header;

import java.nio.charset.Charset;
import java.time.Year;
import java.time.ZoneId;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qtide.profiles.DateOrder;
import qtide.profiles.DecimalMark;

/**
 * What a {@link qtide.profiles.ReadOptions} holds, open to the reader's packages. A setting is null
 * where the user left it to the file.
 *
 * @param isObserved whether it is read for what really happened
 * @param isHistory whether its calls must be those that came, and no forecast of them
 * @param modelNames the columns that a model file reads
 * @param ignored the columns that the caller overrides
 * @param columns the headers that the user chose, by the name of what they hold
 * @param units the units of bare durations by column, and under the empty name that of all others
 */
public record ReadSettings(
    Purpose purpose,
    boolean isObserved,
    boolean isHistory,
    Set<String> modelNames,
    Set<String> ignored,
    Map<String, String> columns,
    Map<String, String> units,
    boolean blankIsZero,
    @Nullable String interval,
    @Nullable String sheet,
    @Nullable Charset encoding,
    @Nullable DateOrder dateOrder,
    @Nullable DecimalMark decimal,
    @Nullable ZoneId zone,
    @Nullable Year year) {
  /** What a file is read for, which decides the columns that it must have. */
  public enum Purpose {
    DEMAND,
    STAFFING,
    MODEL
  }

  public boolean ignores(String column) {
    return ignored.contains(column);
  }
}
