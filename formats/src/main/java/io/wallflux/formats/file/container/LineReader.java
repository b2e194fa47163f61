package io.wallflux.formats.file.container;

import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.text.MessageText;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A text file's lines, of bounded length, with any line ends. */
public final class LineReader implements Closeable {
    public static final Charset WINDOWS = Charset.forName("windows-1252");

    private static final char BYTE_ORDER_MARK = '\ufeff';
    private static final char DOS_END_OF_FILE = 26;

    private final Reader reader;
    private final boolean detect;
    private final char[] buffer = new char[1 << 15];
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int end;
    private int number;
    private boolean afterReturn;
    private boolean sawCodePage;

    /** A line without its end, and whether it had one. */
    public record Line(int number, String text, boolean ended) {}

    /** With no charset, each line is read as UTF-8 if it is valid as such, and else as windows-1252. */
    public LineReader(Path file, @Nullable Charset charset) throws IOException {
        detect = charset == null;
        reader = new InputStreamReader(
                Files.newInputStream(file), charset == null ? StandardCharsets.ISO_8859_1 : charset);
    }

    /** The UTF-16 or UTF-32 that a file's first bytes show, by a mark or by their zeros; null for any other text. */
    public static @Nullable Charset wideCharset(byte[] start) {
        if (start.length < 4) {
            return null;
        }
        int first = ByteBuffer.wrap(start).getInt();
        if (first == 0xfffe0000 || first == 0xfeff) {
            return Charset.forName(first == 0xfeff ? "UTF-32BE" : "UTF-32LE");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        // In UTF-16, Latin text has a zero in every other byte: ask for half of those, and few zeros between.
        if (first >>> 16 == 0xfffe || (zeros[1] > start.length / 4 && zeros[0] < start.length / 16)) {
            return StandardCharsets.UTF_16LE;
        }
        boolean bigEndian = first >>> 16 == 0xfeff || (zeros[0] > start.length / 4 && zeros[1] < start.length / 16);
        return bigEndian ? StandardCharsets.UTF_16BE : null;
    }

    @Nullable
    public Line next() throws IOException {
        text.setLength(0);
        while (fill()) {
            if (afterReturn && buffer[position] == '\n') {
                position++;
            }
            afterReturn = false;
            int start = position;
            int bits = 0;
            while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
                bits |= buffer[position++];
            }
            // A memory card pads an interrupted file with zeros, which must not count as a long line.
            if (bits != 0) {
                text.append(buffer, start, position - start);
            }
            if (text.length() > FileLimits.LINE_LENGTH) {
                FileLimits.check(
                        text.length(),
                        FileLimits.LINE_LENGTH,
                        "Line " + (number + 1) + " is longer than the limit of %s characters");
            }
            if (position < end) {
                afterReturn = buffer[position++] == '\r';
                return line(true);
            }
        }
        return text.isEmpty() ? null : line(false);
    }

    /** Whether a line so far was not valid UTF-8. */
    public boolean sawCodePage() {
        return sawCodePage;
    }

    private boolean fill() throws IOException {
        if (position == end) {
            position = 0;
            end = Math.max(0, reader.read(buffer));
        }
        return position < end;
    }

    private Line line(boolean ended) {
        FileLimits.check(++number, FileLimits.LINES, "The file has more than the limit of %s lines. Split it");
        String line = detect ? decode(text.toString()) : text.toString();
        int from = 0;
        int to = line.length();
        while (from < to && isPadding(line.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(line.charAt(to - 1))) {
            to--;
        }
        return new Line(number, line.substring(from, to), ended);
    }

    private static boolean isPadding(char c) {
        return c == 0 || c == BYTE_ORDER_MARK || c == DOS_END_OF_FILE;
    }

    private String decode(String bytes) {
        if (MessageText.isAscii(bytes)) {
            return bytes;
        }
        byte[] raw = bytes.getBytes(StandardCharsets.ISO_8859_1);
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(raw))
                    .toString();
        } catch (CharacterCodingException e) {
            sawCodePage = true;
            return new String(raw, WINDOWS);
        }
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
