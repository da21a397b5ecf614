package dev.sluice.engine.search;

/** Consecutive replicates of one point: what one request asks for. */
public record Chunk(long batch, int point, long firstReplicate, int count) {}
