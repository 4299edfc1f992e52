package qtide.exact.calls;

/**
 * One simulated attempt, as a call log would record it.
 *
 * @param waited the time until the first answer, or until the caller hung up
 * @param handleTime the length of the call at the speed when it was answered; 0 if it was not
 */
public record Call(
    double arrival, double waited, double handleTime, boolean isAnswered, boolean isRedial) {}
