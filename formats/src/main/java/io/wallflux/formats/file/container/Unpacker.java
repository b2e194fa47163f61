package io.wallflux.formats.file.container;

import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.text.MessageText;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Detects gzip, zip and xlsx by a file's content, and decompresses it. */
public final class Unpacker {
    private static final String GZIP = "\u001f\u008b";
    private static final String ZIP = "PK\u0003\u0004";
    private static final String ZIP_END = "PK\u0005\u0006";
    private static final String ZIP64_END = "PK\u0006\u0006";
    private static final int MAX_ZIP_ENDING = 66_000; // The end records, and a comment of up to 65,535 bytes.
    private static final int MAX_WRAPPERS = 3; // Stops an archive that contains itself.
    /** DWD and the publishers of EPW files pack the weather together with files that describe it. */
    private static final Pattern WEATHER_ENTRY = Pattern.compile("(?is)produkt_.*\\.txt|.*\\.epw");

    private static final Map<String, String> UNSUPPORTED = Map.of(
            "\u00d0\u00cf\u0011\u00e0", "an old Excel workbook (.xls), or one with a password. Save it as .xlsx or CSV",
            "%PDF", "a PDF document. Export the readings as CSV",
            "\"TOB", "a binary Campbell table. Convert it to TOA5 with CardConvert",
            "BZh9", "compressed with bzip2. Unpack it, or use gzip",
            "\u00fd7zXZ", "compressed with xz. Unpack it, or use gzip",
            "7z\u00bc\u00af", "a 7-Zip archive. Unpack it",
            "PAR1", "a Parquet file. Export the readings as CSV");

    private Unpacker() {}

    /** A private copy of the content, which can be read more than once and does not grow meanwhile. */
    public record UnpackedFile(Path file, boolean workbook) {}

    public static UnpackedFile unwrap(InputStream in, TempFiles temp) throws IOException {
        Path file = copy(in, temp, "The file");
        try {
            for (int wrappers = 0; wrappers <= MAX_WRAPPERS; wrappers++) {
                String start = new String(start(file, 8), StandardCharsets.ISO_8859_1);
                if (start.startsWith(GZIP)) {
                    file = gunzip(file, temp);
                } else if (start.startsWith(ZIP)) {
                    checkDirectory(file);
                    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
                        if (zip.getEntry("[Content_Types].xml") != null) {
                            WorkbookLimits.check(zip);
                            return new UnpackedFile(file, true);
                        }
                        file = onlyEntry(zip, temp);
                    }
                } else {
                    refuseUnsupported(start);
                    return new UnpackedFile(file, false);
                }
            }
        } catch (ZipException | EOFException e) {
            throw new UnreadableFileException("The compressed file is damaged or cut short");
        }
        throw new UnreadableFileException("The file is compressed more than " + MAX_WRAPPERS + " times over");
    }

    public static byte[] start(Path file, int length) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(length);
        }
    }

    /** ZipFile loads the whole central directory, so cap its size first. 1 MiB holds some 10,000 entries. */
    private static void checkDirectory(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - MAX_ZIP_ENDING));
            byte[] ending = in.readAllBytes();
            String text = new String(ending, StandardCharsets.ISO_8859_1);
            ByteBuffer numbers =
                    ByteBuffer.wrap(Arrays.copyOf(ending, ending.length + 48)).order(ByteOrder.LITTLE_ENDIAN);
            int wide = text.lastIndexOf(ZIP64_END);
            int plain = text.lastIndexOf(ZIP_END);
            long size = wide >= 0 && wide + 76 == plain
                    ? numbers.getLong(wide + 40)
                    : plain >= 0 ? Integer.toUnsignedLong(numbers.getInt(plain + 12)) : 0;
            FileLimits.check(size, 1 << 20, "The archive's list of files is larger than the limit of %s bytes");
        }
    }

    private static void refuseUnsupported(String start) {
        UNSUPPORTED.forEach((signature, kind) -> {
            if (start.startsWith(signature)) {
                throw new UnreadableFileException("This is " + kind);
            }
        });
    }

    private static Path gunzip(Path file, TempFiles temp) throws IOException {
        try (InputStream packed = new BufferedInputStream(Files.newInputStream(file));
                InputStream in = new GZIPInputStream(packed, 1 << 16)) {
            return copy(in, temp, "Unpacked, the file");
        }
    }

    private static Path onlyEntry(ZipFile zip, TempFiles temp) throws IOException {
        if (zip.getEntry("mimetype") != null) {
            throw new UnreadableFileException("This is an OpenDocument file. Save it as .xlsx or CSV");
        }
        List<? extends ZipEntry> entries = zip.stream()
                .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
                .toList();
        List<? extends ZipEntry> weather = entries.stream()
                .filter(entry -> WEATHER_ENTRY.matcher(entry.getName()).matches())
                .toList();
        entries = weather.size() == 1 ? weather : entries;
        if (entries.size() != 1) {
            throw new UnreadableFileException("A zip archive must hold one file, but this holds " + entries.size()
                    + ": "
                    + MessageText.list(entries.stream()
                            .map(entry -> MessageText.quote(entry.getName()))
                            .toList()) + ". Unpack it");
        }
        try (InputStream in = zip.getInputStream(entries.get(0))) {
            return copy(in, temp, "Unpacked, the file");
        }
    }

    private static Path copy(InputStream in, TempFiles temp, String subject) throws IOException {
        Path file = temp.newFile();
        String message = subject + " is larger than the limit of " + (FileLimits.BYTES >> 20) + " MiB. Split it";
        try (OutputStream out = Files.newOutputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            long total = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                total += count;
                FileLimits.check(total, FileLimits.BYTES, message);
                out.write(buffer, 0, count);
            }
        }
        return file;
    }
}
