/**
 * Solving a centre with skills part by part, and searching for its groups' agents by simulation.
 *
 * <p>Offered to scheduling.
 */
@NullMarked
package qtide.planning.internal.skills;

import org.jspecify.annotations.NullMarked;
