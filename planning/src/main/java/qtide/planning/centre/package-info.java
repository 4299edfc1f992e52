/**
 * A centre and its targets as a planner writes them down. {@link
 * qtide.planning.centre.CentreSettings} joins those words to a profile, just as the command does.
 */
@NullMarked
package qtide.planning.centre;

import org.jspecify.annotations.NullMarked;
