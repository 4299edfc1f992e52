/**
 * Results in words and narrow tables, for people to read. There is one class for each kind of
 * result.
 */
@NullMarked
package qtide.cli.internal.summaries;

import org.jspecify.annotations.NullMarked;
