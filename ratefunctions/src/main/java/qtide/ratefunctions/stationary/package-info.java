/**
 * What the stationary models share: the queue under a constant load, the measures it settles to,
 * and the quadrature that turns a law into measures. The models are in the modules {@code exact}
 * and {@code limits}.
 */
@NullMarked
package qtide.ratefunctions.stationary;

import org.jspecify.annotations.NullMarked;
