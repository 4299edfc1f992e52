/**
 * TOML files whose values are checked, and whose errors name the file and line. Model files and
 * centre files are read through it. Not promised.
 *
 * <p>Offered to planning, scheduling and cli.
 */
@NullMarked
package qtide.ratefunctions.internal.toml;

import org.jspecify.annotations.NullMarked;
