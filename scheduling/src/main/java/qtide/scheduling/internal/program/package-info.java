/**
 * Integer programs, solved by branching on ojAlgo's linear programs. It knows no shifts, and its
 * budgets count work. Not promised.
 */
@NullMarked
package qtide.scheduling.internal.program;

import org.jspecify.annotations.NullMarked;
