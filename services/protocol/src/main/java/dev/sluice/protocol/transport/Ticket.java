package dev.sluice.protocol.transport;

/** Where a request was queued. Requests leave each lane in the order of their positions. */
public record Ticket(String id, int lane, long position) {}
