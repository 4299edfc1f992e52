/**
 * Forecasts and plans for several kinds of call, shared by groups of agents with several skills.
 */
@NullMarked
package qtide.planning.skills;

import org.jspecify.annotations.NullMarked;
