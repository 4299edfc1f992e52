/**
 * Simulation of the G/GI/n+GI queue caller by caller, with the true time laws. {@link
 * qtide.exact.calls.CallSimulator} is the way in. A seed gives the same result on any number of
 * threads.
 */
@NullMarked
package qtide.exact.calls;

import org.jspecify.annotations.NullMarked;
