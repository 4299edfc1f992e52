/**
 * The stages of a volume forecast: rows become days of equal slots, opening hours are found, faults
 * are screened out, and time-series models give each coming day's volume and shape. Not promised.
 *
 * <p>Offered to planning.
 */
@NullMarked
package qtide.planning.volumes.internal;

import org.jspecify.annotations.NullMarked;
