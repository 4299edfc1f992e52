/**
 * Benchmarks and accuracy studies, run by {@code bench/run} from the repository's root. Each speed
 * is reported as a ratio to a baseline that is measured in the same run.
 */
@NullMarked
package qtide.bench;

import org.jspecify.annotations.NullMarked;
