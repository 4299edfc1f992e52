/**
 * The one type that a released signature names here.
 *
 * <p>Offered to scheduling and cli.
 */
@NullMarked
package qtide.planning.internal.skills;

import org.jspecify.annotations.NullMarked;
