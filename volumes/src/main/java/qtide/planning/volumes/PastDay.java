package qtide.planning.volumes;

import java.time.LocalDate;
import java.util.Optional;

/**
 * A whole day of a history.
 *
 * @param calls as they were recorded
 * @param omission why the forecast did not learn from the day, if it did not
 */
public record PastDay(LocalDate date, double calls, Optional<Omission> omission) {}
