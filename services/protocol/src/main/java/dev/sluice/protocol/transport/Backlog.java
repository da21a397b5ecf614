package dev.sluice.protocol.transport;

import java.util.List;
import java.util.Map;

/**
 * What a transport knows of a simulator's queue.
 *
 * @param taken for each lane of which it is known, the position before which every request has left
 *     the queue
 * @param groups the groups that have an evaluator now. Each gets every request.
 */
public record Backlog(Map<Integer, Long> taken, List<String> groups) {}
