package dev.sluice.engine.dispatch;

import dev.sluice.engine.search.Chunk;
import dev.sluice.protocol.transport.Ticket;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request that has not been settled. Several copies of it may be out at once. */
final class Pending {
  final String id;
  final Chunk chunk;

  /** Where the last copy went. */
  @Nullable Ticket ticket;

  double sentAt;

  /** Counts all copies of all requests, to tell which has overtaken which. */
  long order;

  /** Since when a later copy has been heard of, while the last of this one has not; else NaN. */
  double overtakenAt = Double.NaN;

  /** Since when nothing has been heard of it, or NaN while it may still be queued. */
  double silentSince = Double.NaN;

  boolean beating;

  /** Who has said {@code working} for it, and since when. */
  final Map<KnownEvaluator, Double> holders = new LinkedHashMap<>(2);

  /** Whether somebody has said {@code working} for the last copy. */
  boolean claimed;

  /** When its next copy is due, or NaN if none is planned. */
  double dueAt = Double.NaN;

  /** Whether that copy costs an evaluation more. One that was returned has cost none. */
  boolean costly;

  int losses;
  double firstLostAt = Double.NaN;

  /** Losses while it was the only suspect out, after a named evaluator had begun it. */
  int lossesAlone;

  /** Copies sent because it held the study up. */
  int repeats;

  /** Copies that came back from an evaluator whose answer was not wanted. */
  int bounces;

  /** A failure that has not been believed yet. */
  @Nullable DisputedFailure dispute;

  Pending(String id, Chunk chunk) {
    this.id = id;
    this.chunk = chunk;
  }

  boolean isDue() {
    return !Double.isNaN(dueAt);
  }

  /** Forgets the copies that are out, as far as finding lost ones goes. */
  void forgetCopies() {
    ticket = null;
    beating = false;
    claimed = false;
    silentSince = Double.NaN;
    overtakenAt = Double.NaN;
  }
}
