/** Makes calls of a call log. {@link qtide.profiles.internal.log.LogFile} runs the steps. */
@NullMarked
package qtide.profiles.internal.log;

import org.jspecify.annotations.NullMarked;
