/** Local search over single people, on a quick stand-in for whatever they must achieve. */
@NullMarked
package qtide.scheduling.internal.local;

import org.jspecify.annotations.NullMarked;
