/**
 * The engines that turn a centre into its day's figures, and the choice among them. Not promised.
 *
 * <p>Offered to scheduling.
 */
@NullMarked
package qtide.planning.internal.engine;

import org.jspecify.annotations.NullMarked;
