/** The one type that a released signature names here. */
@NullMarked
package qtide.planning.internal.skills;

import org.jspecify.annotations.NullMarked;
