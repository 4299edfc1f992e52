/**
 * Groups of flags, each of which turns its values into what the library takes: profiles, queues,
 * targets and settings. A command is put together from these groups.
 */
@NullMarked
package qtide.cli.internal.options;

import org.jspecify.annotations.NullMarked;
