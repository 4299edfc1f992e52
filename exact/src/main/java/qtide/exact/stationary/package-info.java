/**
 * Stationary laws with no limit taken: the Erlang models, M/M/n+GI, and two-phase handle times with
 * exponential patience. {@link qtide.exact.stationary.StationaryLaw} is the way in.
 */
@NullMarked
package qtide.exact.stationary;

import org.jspecify.annotations.NullMarked;
