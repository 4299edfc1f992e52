/**
 * The {@code qtide} command: flags, tables and the report. It does no mathematics. Results go to
 * standard output or a file, and everything else to standard error.
 */
@NullMarked
package qtide.cli;

import org.jspecify.annotations.NullMarked;
