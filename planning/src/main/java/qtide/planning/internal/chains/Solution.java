package qtide.planning.internal.chains;

import qtide.planning.Method;
import qtide.planning.internal.figures.Remarks;
import qtide.ratefunctions.Trajectory;

/**
 * A chain's moments, and what a reader should know of them.
 *
 * @param method the method that gave them
 * @param trajectory the moments
 * @param remarks the notes and warnings
 * @param isExact whether a closure happened to leave nothing out
 */
public record Solution(Method method, Trajectory trajectory, Remarks remarks, boolean isExact) {}
