/**
 * One class for each command, with its help and its steps. {@code Commands} finds the one that was
 * asked for, and turns its failures into a message and an exit code.
 */
@NullMarked
package qtide.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
