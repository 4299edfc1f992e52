/**
 * What the reader tells its user: notes, tallies of lines, and the names of settings. Every module
 * names a setting through {@link qtide.profiles.internal.messages.SettingNames}.
 *
 * <p>Offered to ratefunctions, planning, scheduling and cli.
 */
@NullMarked
package qtide.profiles.internal.messages;

import org.jspecify.annotations.NullMarked;
