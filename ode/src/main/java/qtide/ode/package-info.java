/**
 * Adaptive Dormand–Prince integration of equations that are smooth only piece by piece. The
 * integrator restarts at every breakpoint and at every kink it locates. It knows no queue.
 */
@NullMarked
package qtide.ode;

import org.jspecify.annotations.NullMarked;
