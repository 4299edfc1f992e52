/**
 * The streams and files that a command writes to, and the formats of its tables. Results go to
 * standard output or a file, and the summary and progress to standard error.
 */
@NullMarked
package qtide.cli.internal.output;

import org.jspecify.annotations.NullMarked;
