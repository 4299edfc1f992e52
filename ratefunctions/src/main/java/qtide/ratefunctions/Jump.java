package qtide.ratefunctions;

/**
 * What a transition does to one state.
 *
 * @param state the state that moves
 * @param size how far, up or down
 */
public record Jump(State state, int size) {}
