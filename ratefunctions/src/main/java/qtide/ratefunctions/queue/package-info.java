/**
 * The queue that Qtide builds for its users. A {@link qtide.ratefunctions.queue.CallQueue} holds
 * its inputs, with any time laws, and {@link qtide.ratefunctions.queue.QueueChain} turns it into a
 * chain.
 */
@NullMarked
package qtide.ratefunctions.queue;

import org.jspecify.annotations.NullMarked;
