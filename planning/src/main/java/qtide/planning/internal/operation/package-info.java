/**
 * An operation, which is queues and the groups that serve them, and the one way to solve it. A
 * single queue is its smallest case.
 *
 * <p>Offered to scheduling and cli.
 */
@NullMarked
package qtide.planning.internal.operation;

import org.jspecify.annotations.NullMarked;
