/**
 * Numbers, durations, dates and clock times as people write them. These classes see one cell's text
 * at a time, and know nothing of files or columns.
 *
 * <p>Offered to ratefunctions and scheduling.
 */
@NullMarked
package qtide.profiles.internal.text;

import org.jspecify.annotations.NullMarked;
