/**
 * Chains written as TOML. A {@link qtide.ratefunctions.model.ModelFile} gives the same rate
 * expressions as the Java API. Its expressions are data, and can run no code.
 */
@NullMarked
package qtide.ratefunctions.model;

import org.jspecify.annotations.NullMarked;
