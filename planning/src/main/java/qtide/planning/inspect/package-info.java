/**
 * What a forecast can tell beyond its moments: whole laws, covariances across time, derivatives in
 * a parameter, and the moments at rest. Each is by the method that the forecast itself took.
 */
@NullMarked
package qtide.planning.inspect;

import org.jspecify.annotations.NullMarked;
