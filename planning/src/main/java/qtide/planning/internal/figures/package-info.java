/**
 * What an engine returns for a day, and how that becomes the columns and remarks of a result. Not
 * promised.
 */
@NullMarked
package qtide.planning.internal.figures;

import org.jspecify.annotations.NullMarked;
