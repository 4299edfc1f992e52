/**
 * The queue with general time laws, G/GI/n+GI, which no finite chain describes. These are the
 * inputs and the measures that the customer-level simulator and the fluid model share.
 */
@NullMarked
package qtide.ratefunctions.general;

import org.jspecify.annotations.NullMarked;
