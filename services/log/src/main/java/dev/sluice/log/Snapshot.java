package dev.sluice.log;

import java.nio.ByteBuffer;

/**
 * What a log's records add up to at some point, so that recovery can start there.
 *
 * @param version the format that it was written in, which the search needs to read its state
 * @param search the search's own state, which the log does not look into
 */
public record Snapshot(int version, RunSummary summary, byte[] search) {
  /** Raise it when the summary or the engine saves more, and go on reading the earlier ones. */
  public static final int VERSION = 2;

  public static byte[] encode(RunSummary summary, byte[] search) {
    BinaryWriter out = new BinaryWriter().int32(VERSION);
    summary.write(out);
    byte[] head = out.int32(search.length).toBytes();
    return ByteBuffer.allocate(head.length + search.length).put(head).put(search).array();
  }

  /**
   * Throws {@link BadInputException} for bytes that are not a snapshot of this release or an
   * earlier one.
   */
  public static Snapshot decode(byte[] bytes) {
    String what = "the snapshot";
    return BinaryReader.readAll(
        bytes,
        what,
        in -> {
          int version = BinaryReader.knownVersion(in.int32(), VERSION, what);
          return new Snapshot(version, RunSummary.read(in, version), in.bytes());
        });
  }
}
