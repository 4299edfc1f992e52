/**
 * Rate expressions as solvers see them: trees, flat formulas, and terms with Gaussian expectations.
 * Public only for Qtide's own solver modules; nothing here is promised to last.
 *
 * <p>Offered to limits, exact, planning, scheduling and cli.
 */
@NullMarked
package qtide.ratefunctions.internal;

import org.jspecify.annotations.NullMarked;
