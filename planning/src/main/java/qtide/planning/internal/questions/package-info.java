/**
 * A planner's questions of an operation: what a change does, the values of a sweep, and what a
 * budget buys. Not promised.
 *
 * <p>Offered to cli.
 */
@NullMarked
package qtide.planning.internal.questions;

import org.jspecify.annotations.NullMarked;
