/**
 * How long callers wait, given the law of the number that they find ahead. {@link
 * qtide.planning.internal.waits.ServiceMeter} is the way in. Not promised.
 */
@NullMarked
package qtide.planning.internal.waits;

import org.jspecify.annotations.NullMarked;
