/**
 * Turns bytes into rows of text cells, from delimited text in any encoding or from a workbook. A
 * sheet can be read more than once, and is never held in memory.
 *
 * <p>Offered to scheduling and cli.
 */
@NullMarked
package qtide.profiles.internal.sheet;

import org.jspecify.annotations.NullMarked;
