/**
 * Where a queue's figures may be poor, because a limit or a fitted law stands in for the truth. Not
 * promised.
 */
@NullMarked
package qtide.planning.internal.trust;

import org.jspecify.annotations.NullMarked;
