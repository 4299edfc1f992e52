/**
 * Any chain with no limit taken. {@link qtide.exact.Exact} solves its forward equations on a window
 * of states that follows the mass, and {@link qtide.exact.Simulation} draws its sample paths.
 */
@NullMarked
package qtide.exact;

import org.jspecify.annotations.NullMarked;
