package qtide.exact.calls;

import java.util.List;

/**
 * Estimates for a centre with skills, in the order of its queues and its groups.
 *
 * @param queues the busy time and occupancy of each are those of all agents who can take its calls
 * @param groups only their answers, busy time, occupancy and overtime mean anything
 * @param answered by group and then by queue, the mean number of calls begun in all intervals
 */
public record SimulatedSkills(
    List<SimulatedDay> queues, List<SimulatedDay> groups, List<List<Double>> answered) {}
