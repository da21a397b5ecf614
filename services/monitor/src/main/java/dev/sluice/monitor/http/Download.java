package dev.sluice.monitor.http;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/** Turns code that writes to a stream into a body, and holds the writer to the reader's pace. */
final class Download extends OutputStream {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final long PATIENCE_SECONDS = 120;

  private final FluxSink<byte[]> sink;
  private final Semaphore changes = new Semaphore(0);

  private Download(FluxSink<byte[]> sink) {
    this.sink = sink;
    sink.onRequest(count -> changes.release()).onCancel(changes::release);
  }

  static Flux<byte[]> of(Consumer<OutputStream> writer) {
    // Cancelling must not interrupt the writer: that would close the files it shares with the run.
    return Flux.create(sink -> Threads.DOWNLOADS.schedule(() -> new Download(sink).run(writer)));
  }

  private void run(Consumer<OutputStream> writer) {
    try {
      OutputStream chunks = new BufferedOutputStream(this, CHUNK_BYTES);
      writer.accept(chunks);
      chunks.flush();
      sink.complete();
    } catch (IOException | RuntimeException e) {
      if (!sink.isCancelled()) {
        sink.error(e);
      }
    }
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      while (sink.requestedFromDownstream() == 0 && !sink.isCancelled()) {
        if (!changes.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
          throw new IOException("the reader has stopped reading");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    if (sink.isCancelled()) {
      throw new IOException("the reader has gone");
    }
    sink.next(Arrays.copyOfRange(bytes, offset, offset + length));
  }
}
