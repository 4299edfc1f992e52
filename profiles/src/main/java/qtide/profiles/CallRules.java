package qtide.profiles;

import java.util.List;

/**
 * What the user knows about a log's rows. Values match in any letter case.
 *
 * @param exclusions the rows to drop
 * @param answered outcomes that mean that an agent took the call, beside the usual words
 * @param abandoned outcomes that mean that the caller hung up while waiting, likewise
 */
public record CallRules(List<Exclusion> exclusions, List<String> answered, List<String> abandoned) {
  public static final CallRules NONE = new CallRules(List.of(), List.of(), List.of());

  /** The rows that have this value in the column with this header or number. */
  public record Exclusion(String column, String value) {}

  public CallRules {
    exclusions = List.copyOf(exclusions);
    answered = List.copyOf(answered);
    abandoned = List.copyOf(abandoned);
  }
}
