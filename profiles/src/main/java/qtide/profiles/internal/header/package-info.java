/**
 * Finds the table in a sheet and tells what each header means, from the words in {@code
 * headers.txt} and the user's choices.
 */
@NullMarked
package qtide.profiles.internal.header;

import org.jspecify.annotations.NullMarked;
