/**
 * The workings of the fluid model. {@link qtide.limits.fluid.internal.FluidRun} moves the fluid,
 * and an {@link qtide.limits.fluid.internal.Observer} says what that means for callers. Not
 * promised.
 *
 * <p>Offered to planning.
 */
@NullMarked
package qtide.limits.fluid.internal;

import org.jspecify.annotations.NullMarked;
