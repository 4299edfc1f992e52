/** The searches for the cheapest schedule that meets the targets. */
@NullMarked
package qtide.scheduling.internal.search;

import org.jspecify.annotations.NullMarked;
