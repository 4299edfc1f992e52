/**
 * The choice of shifts as an integer program, and the cheapest cover of given needs. It knows no
 * queue. Not promised.
 */
@NullMarked
package qtide.scheduling.internal.cover;

import org.jspecify.annotations.NullMarked;
