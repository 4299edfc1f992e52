package qtide.scheduling.internal.catalogue;

/**
 * A time at which some people start a shift, or one of its breaks. A schedule is a count for each.
 *
 * @param number its place among the catalogue's choices
 * @param first the first interval of the shift or break
 * @param last the interval after its last
 * @param sign 1 if it puts people on the phones, and -1 if it takes them off
 * @param cost for each person
 * @param hours the paid hours of each person who starts
 * @param isChange whether it departs from a published schedule
 */
public record Choice(
    int number,
    int group,
    int first,
    int last,
    int sign,
    double cost,
    double hours,
    boolean isChange) {}
