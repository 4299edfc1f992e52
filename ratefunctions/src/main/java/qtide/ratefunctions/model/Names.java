package qtide.ratefunctions.model;

import java.util.List;
import qtide.ratefunctions.Rate;

/** What the names of an expression stand for. */
interface Names {
  /**
   * The value of a name, or of one member of a family.
   *
   * @throws qtide.profiles.InputException if there is none; the caller adds the place
   */
  Rate valueOf(String name, List<Integer> indices);

  /** Whether a name has a meaning that an index of that name would hide. */
  boolean isTaken(String name);

  /** The name of a member in columns and flags: {@code x[1, 2]} is {@code x_1_2}. */
  static String flat(String name, List<Integer> indices) {
    var flat = new StringBuilder(name);
    for (int index : indices) {
      flat.append('_').append(index);
    }
    return flat.toString();
  }

  /** A member as a model file writes it. */
  static String written(String name, List<Integer> indices) {
    return indices.isEmpty() ? name : name + indices;
  }
}
