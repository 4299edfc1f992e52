/**
 * How a flag is declared, and how its value is read. A {@code Flag} is declared once for all
 * commands. Its value comes out of {@code GivenFlags} with the place where it was written, which
 * errors name.
 */
@NullMarked
package qtide.cli.internal.flags;

import org.jspecify.annotations.NullMarked;
