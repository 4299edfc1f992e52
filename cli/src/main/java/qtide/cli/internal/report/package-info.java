/**
 * The HTML page that {@code --report} writes. The classes choose the figures, and the scripts among
 * the resources draw them.
 */
@NullMarked
package qtide.cli.internal.report;

import org.jspecify.annotations.NullMarked;
