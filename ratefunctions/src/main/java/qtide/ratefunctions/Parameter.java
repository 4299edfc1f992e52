package qtide.ratefunctions;

import java.util.function.DoubleFunction;

/**
 * A number on which a chain depends.
 *
 * @param name what messages call it
 * @param value where derivatives are taken
 * @param chainAt builds the chain for that value, or for one near it
 */
public record Parameter(String name, double value, DoubleFunction<Chain> chainAt) {}
