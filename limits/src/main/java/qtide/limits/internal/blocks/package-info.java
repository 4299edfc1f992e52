/**
 * The joint law of a few states under the marginal closure: its cells, the averages over them, and
 * its forward equation. Nothing here is promised to last.
 */
@NullMarked
package qtide.limits.internal.blocks;

import org.jspecify.annotations.NullMarked;
