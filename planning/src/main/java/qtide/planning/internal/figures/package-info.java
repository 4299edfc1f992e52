/**
 * What an engine returns for a day, and how that becomes the columns and remarks of a result. Not
 * promised.
 *
 * <p>Offered to scheduling and cli.
 */
@NullMarked
package qtide.planning.internal.figures;

import org.jspecify.annotations.NullMarked;
