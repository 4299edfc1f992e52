package qtide.profiles;

/**
 * A call that asked for an agent. In clock time, durations are in seconds.
 *
 * @param queue empty if the log names no queues
 * @param arrival the time on the log's axis
 * @param waited until the answer or the hang-up; NaN if the log does not say
 * @param handleTime NaN if the call was not answered, or the log does not say
 * @param isAnswered false only for a hang-up. A call that the system took out of the queue counts
 *     as answered, with no handle time, since its patience too was cut short
 */
public record LoggedCall(
    String queue, double arrival, double waited, double handleTime, boolean isAnswered) {}
