/**
 * Whitt's time-dependent fluid model of the G/GI/n+GI queue. It keeps the true time laws and has no
 * randomness, so it suits large queues in clear overload. {@link qtide.limits.fluid.FluidDay} is
 * the way in.
 */
@NullMarked
package qtide.limits.fluid;

import org.jspecify.annotations.NullMarked;
