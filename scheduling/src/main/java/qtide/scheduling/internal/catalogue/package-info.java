/**
 * The starts and breaks that the shifts' rules allow on a grid, and the people that they put on the
 * phones. It knows no queue. Not promised.
 */
@NullMarked
package qtide.scheduling.internal.catalogue;

import org.jspecify.annotations.NullMarked;
