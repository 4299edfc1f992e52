package qtide.ratefunctions;

import java.util.Set;

/** A named count in a chain. As a rate, it stands for its own value. */
public final class State extends Rate {
  private final String name;
  private final int index;

  State(String name, int index) {
    super(index);
    this.name = name;
    this.index = index;
  }

  public String name() {
    return name;
  }

  /** The place of this state among the chain's, from zero. */
  public int index() {
    return index;
  }

  /** The jump that raises this state. */
  public Jump plus(int size) {
    return new Jump(this, size);
  }

  /** The jump that lowers this state. */
  public Jump minus(int size) {
    return new Jump(this, -size);
  }

  @Override
  Set<State> states() {
    return Set.of(this);
  }

  @Override
  public String toString() {
    return name;
  }
}
