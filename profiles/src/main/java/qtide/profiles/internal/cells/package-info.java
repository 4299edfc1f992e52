/**
 * Reads a column's cells as times, numbers or names. What one cell leaves open, such as the order
 * of day and month, is settled once for its whole column.
 *
 * <p>Offered to scheduling.
 */
@NullMarked
package qtide.profiles.internal.cells;

import org.jspecify.annotations.NullMarked;
