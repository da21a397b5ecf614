package dev.sluice.evaluator.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

/** Splits a program's output into lines, in bounded memory and whatever its encoding. */
public final class Lines {
  /** Half of it holds the largest reply. */
  private static final int MAX_LENGTH = 2 << 20;

  private Lines() {}

  /** Reads to the end. A carriage return ends a line too, and empty lines are left out. */
  public static void read(InputStream stream, Consumer<String> consumer) {
    byte[] buffer = new byte[8192];
    int end = 0;
    try (stream) {
      for (int count; (count = stream.read(buffer, end, buffer.length - end)) >= 0; ) {
        int start = 0;
        for (int i = end; i < end + count; i++) {
          if (buffer[i] == '\n' || buffer[i] == '\r') {
            emit(buffer, start, i, consumer);
            start = i + 1;
          }
        }
        end += count;
        if (end - start == MAX_LENGTH) {
          start = MAX_LENGTH / 2;
          emit(buffer, 0, start, consumer);
        }
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        if (end == buffer.length) {
          buffer = Arrays.copyOf(buffer, 2 * end);
        }
      }
    } catch (IOException closed) {
      // The JVM closes the stream of a process that has ended.
    }
    emit(buffer, 0, end, consumer);
  }

  private static void emit(byte[] buffer, int from, int to, Consumer<String> consumer) {
    if (to > from) {
      consumer.accept(new String(buffer, from, to - from, StandardCharsets.UTF_8));
    }
  }
}
