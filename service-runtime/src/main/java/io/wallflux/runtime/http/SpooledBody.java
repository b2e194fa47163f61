package io.wallflux.runtime.http;

import io.vertx.core.buffer.Buffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Semaphore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A request's body: its newest bytes in memory, and any before them in a temporary file. All the bodies of a process
 * share one budget of memory and one of disk, and each is charged only for the bytes that have arrived.
 */
final class SpooledBody implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(SpooledBody.class);

    /** Limits on resources, set by judgement. The disk's is four of the largest file that may be uploaded. */
    private static final int MOST_IN_MEMORY = 1 << 20;

    private static final Semaphore MEMORY = new Semaphore(16 << 20);
    private static final RequestLimit DISK =
            new RequestLimit(1 << 30, "Too many large uploads are being received. Send this again later.");

    private final RequestLimit.Share disk = DISK.take(0);
    private Buffer newest = Buffer.buffer();
    private int memory;
    private @Nullable FileChannel file;
    private boolean closed;

    /** Adds bytes. If it says false, they exceed the memory allowed, and {@link #spill} must come next. */
    synchronized boolean append(Buffer bytes) {
        newest.appendBuffer(bytes);
        boolean fits = !closed && newest.length() <= MOST_IN_MEMORY && MEMORY.tryAcquire(bytes.length());
        memory += fits ? bytes.length() : 0;
        return fits;
    }

    /** Moves what is in memory to the file. It blocks. */
    synchronized void spill() throws IOException {
        if (!closed) {
            disk.add(newest.length());
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("wallflux-", ".body"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            // Each write takes native memory of its size, which its thread then keeps.
            for (int at = 0; at < newest.length(); ) {
                at += file.write(ByteBuffer.wrap(newest.getBytes(at, Math.min(newest.length(), at + (64 << 10)))));
            }
        }
        releaseMemory();
    }

    /** The whole body, to be read once. */
    synchronized InputStream open() {
        InputStream end = new ByteArrayInputStream(newest.getBytes());
        newest = Buffer.buffer();
        try {
            return file == null ? end : new SequenceInputStream(Channels.newInputStream(file.position(0)), end);
        } catch (IOException e) {
            throw Problem.diskFailed(e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        releaseMemory();
        disk.close();
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            LOG.warn("A request's temporary file could not be closed", e);
        }
    }

    private void releaseMemory() {
        newest = Buffer.buffer();
        MEMORY.release(memory);
        memory = 0;
    }
}
