package io.wallflux.ingest.http;

import io.wallflux.formats.file.container.TempFiles;
import io.wallflux.runtime.http.Problem;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.fileupload.FileUploadBase.FileUploadIOException;
import org.apache.commons.fileupload.MultipartStream.MalformedStreamException;

/** A request's body, decompressed. Only a few large ones are in memory at a time; close it once its readings have gone. */
final class RequestContent implements AutoCloseable {
    /** The most bytes of JSON or line protocol, also after decompression. Such a body is held in memory whole. */
    static final int MAX_BYTES = 96 << 20; // A year of one-minute rows of 190 bytes.

    private static final int SMALL = 64 << 10; // Too little memory to need a permit.
    private static final int HUGE_BYTES = 16 << 20; // The heap has room for only one body beyond this.
    private static final int PREFIX_BYTES = 256; // Enough to tell JSON from a file.
    private static final int TIMEOUT_SECONDS = 20; // As long as a request waits for Kafka.
    /** Two at once bound the heap. A body has arrived whole before it takes one, so no sender can hold it. */
    private static final Semaphore LARGE = new Semaphore(2, true);

    private static final Semaphore HUGE = new Semaphore(1, true);

    private final HttpHeaders headers;
    private final InputStream content;
    private final Deque<Semaphore> permits = new ArrayDeque<>();

    RequestContent(HttpHeaders headers, InputStream raw) {
        this.headers = headers;
        try {
            content = new BufferedInputStream(
                    switch (header(HttpHeaders.CONTENT_ENCODING)) {
                        case "", "identity" -> raw;
                        case "gzip", "x-gzip" -> new GZIPInputStream(raw);
                        default -> throw new Problem(415, "The only Content-Encoding that is understood is gzip.");
                    });
        } catch (IOException e) {
            throw broken(e);
        }
    }

    /** The body has arrived whole, so either its compression or its form is damaged, or the service's own disk failed. */
    static Problem broken(Exception failure) {
        Throwable cause = failure instanceof UncheckedIOException unchecked ? unchecked.getCause() : failure;
        if (cause instanceof ZipException
                || cause instanceof EOFException
                || cause instanceof MalformedStreamException
                || cause instanceof FileUploadIOException) {
            return Problem.badRequest("The body cannot be read to its end"
                    + (cause.getMessage() == null ? "." : ": " + cause.getMessage()));
        }
        return Problem.diskFailed(failure);
    }

    /** The Content-Type in lower case; empty if there is none. */
    String type() {
        return header(HttpHeaders.CONTENT_TYPE);
    }

    boolean isForm() {
        return type().startsWith("multipart/");
    }

    /** The Content-Type as it was sent, since a form's boundary is case-sensitive. */
    String typeAsSent() {
        return Objects.requireNonNullElse(headers.getHeaderString(HttpHeaders.CONTENT_TYPE), "");
    }

    /** The first bytes, which can still be read afterwards. */
    byte[] prefix() {
        return peek(PREFIX_BYTES);
    }

    /** The whole body, or a 413 problem if it exceeds the limit. */
    byte[] bytes(int most) {
        if (isForm()) {
            throw new Problem(415, "Send the content itself as the body, not a form: curl --data-binary @FILE.");
        }
        if (peek(SMALL).length == SMALL) {
            acquire(LARGE);
        }
        try {
            byte[] bytes = content.readNBytes(Math.min(most, HUGE_BYTES) + 1);
            if (bytes.length > most) {
                throw Problem.tooLarge(most);
            }
            return bytes.length > HUGE_BYTES ? withRest(bytes, most) : bytes;
        } catch (IOException e) {
            throw broken(e);
        }
    }

    /** The rest passes through a file, so that its length is known and it is in the heap only once. */
    private byte[] withRest(byte[] start, int most) throws IOException {
        try (TempFiles temp = new TempFiles()) {
            Path file = temp.newFile();
            int length = start.length;
            try (OutputStream out = Files.newOutputStream(file)) {
                byte[] buffer = new byte[SMALL];
                for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                    length += count;
                    if (length > most) {
                        throw Problem.tooLarge(most);
                    }
                    out.write(buffer, 0, count);
                }
            }
            acquire(HUGE);
            byte[] all = Arrays.copyOf(start, length);
            try (InputStream in = new FileInputStream(file.toFile())) {
                // In pieces, since each read takes native memory of its size.
                for (int at = start.length; at < length; at += SMALL) {
                    in.readNBytes(all, at, Math.min(SMALL, length - at));
                }
            }
            return all;
        }
    }

    /** A stream for a reader that has a limit of its own. */
    InputStream stream() {
        acquire(LARGE);
        return content;
    }

    @Override
    public void close() {
        while (!permits.isEmpty()) {
            permits.pop().release();
        }
    }

    private byte[] peek(int count) {
        try {
            content.mark(count);
            byte[] start = content.readNBytes(count);
            content.reset();
            return start;
        } catch (IOException e) {
            throw broken(e);
        }
    }

    private void acquire(Semaphore semaphore) {
        try {
            if (semaphore.tryAcquire(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                permits.push(semaphore);
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw Problem.unavailable("Other large uploads are being read. Send this again later.");
    }

    private String header(String name) {
        String value = headers.getHeaderString(name);
        return value == null ? "" : value.strip().toLowerCase(Locale.ROOT);
    }
}
