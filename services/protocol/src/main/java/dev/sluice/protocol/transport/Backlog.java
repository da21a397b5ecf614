package dev.sluice.protocol.transport;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a transport knows of a simulator's queue.
 *
 * @param taken for each lane of which it is known, the position before which every request has left
 *     the queue
 * @param groups the groups that have an evaluator now. Each gets every request.
 * @param members how many evaluators those groups have
 * @param stall what the transport knows to keep requests or replies from moving
 */
public record Backlog(
    Map<Integer, Long> taken, List<String> groups, int members, @Nullable Stall stall) {
  /** With one evaluator in each group. */
  public Backlog(Map<Integer, Long> taken, List<String> groups) {
    this(taken, groups, groups.size(), null);
  }
}
