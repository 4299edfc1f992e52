package qtide.profiles;

/**
 * A call that asked for an agent. In clock time, durations are in seconds.
 *
 * @param queue empty if the log names no queues
 * @param arrival the time on the log's axis
 * @param waited until the answer or the hang-up; NaN if the log has no waits
 * @param handleTime NaN if the call was not answered, or the log has no handle times
 */
public record LoggedCall(
    String queue, double arrival, double waited, double handleTime, boolean isAnswered) {}
