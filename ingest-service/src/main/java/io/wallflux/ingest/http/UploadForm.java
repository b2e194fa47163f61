package io.wallflux.ingest.http;

import io.wallflux.formats.file.InputFile;
import io.wallflux.formats.file.LoggerReader;
import io.wallflux.formats.file.container.TempFiles;
import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.runtime.http.Problem;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.fileupload.MultipartStream;
import org.apache.commons.fileupload.ParameterParser;
import org.jspecify.annotations.Nullable;

/**
 * A multipart form of files, in the order of a command line: each part named {@code file} is followed by its own
 * options, and those before the first apply to all. The files are kept in the temporary directory until it is closed.
 */
final class UploadForm implements Closeable {
    private static final int MAX_FILES = 20; // A judgement: a logger for each channel, and the weather's files.
    private static final int MAX_PARTS = 1000; // Every option for every file.
    private static final int MAX_OPTION_BYTES = 4096; // A column's name is far shorter.
    private static final int MAX_BOUNDARY = 70; // RFC 2046.
    private static final int BUFFER_BYTES = 1 << 16;
    private static final Pattern DISPOSITION = Pattern.compile("(?im)^content-disposition:(.*)$");

    private final TempFiles temp = new TempFiles();
    private final Map<String, List<String>> shared = new HashMap<>();
    private final List<FilePart> files = new ArrayList<>();
    private long bytes;

    private record FilePart(Path path, String name, Map<String, List<String>> options) {}

    void read(RequestContent body) throws IOException {
        String boundary = parameters(body.typeAsSent()).get("boundary");
        if (boundary == null || boundary.length() > MAX_BOUNDARY) {
            throw Problem.badRequest(
                    "A form's Content-Type needs a boundary of up to " + MAX_BOUNDARY + " characters.");
        }
        MultipartStream parts =
                new MultipartStream(body.stream(), boundary.getBytes(StandardCharsets.ISO_8859_1), BUFFER_BYTES, null);
        parts.setHeaderEncoding(StandardCharsets.UTF_8.name());
        parts.setPartHeaderSizeMax(MAX_OPTION_BYTES);
        int count = 0;
        for (boolean more = parts.skipPreamble(); more; more = parts.readBoundary()) {
            FileLimits.check(++count, MAX_PARTS, "The form has more than the limit of %s parts");
            Matcher disposition = DISPOSITION.matcher(parts.readHeaders());
            Map<String, String> about = parameters(disposition.find() ? disposition.group(1) : "");
            String field = Objects.requireNonNullElse(about.get("name"), "");
            if (field.equals("file") || about.containsKey("filename")) {
                readFile(parts, about.get("filename"));
            } else {
                ByteArrayOutputStream value = new ByteArrayOutputStream();
                parts.readBodyData(limited(
                        value,
                        bytes + MAX_OPTION_BYTES,
                        "An option is longer than the limit of " + MAX_OPTION_BYTES + " bytes"));
                (files.isEmpty() ? shared : files.get(files.size() - 1).options())
                        .computeIfAbsent(field, unused -> new ArrayList<>())
                        .add(value.toString(StandardCharsets.UTF_8));
            }
        }
        if (files.isEmpty()) {
            throw Problem.badRequest("The form has no file. Send each as a part named file: curl -F file=@FILE.");
        }
    }

    private void readFile(MultipartStream parts, @Nullable String name) throws IOException {
        FileLimits.check(files.size() + 1, MAX_FILES, "The form has more than the limit of %s files");
        Path path = temp.newFile();
        files.add(new FilePart(path, FileUpload.checkedName(name), new HashMap<>()));
        try (OutputStream out = Files.newOutputStream(path)) {
            parts.readBodyData(
                    limited(out, LoggerReader.MAX_BYTES, "Together the files are larger than the limit of %s bytes"));
        }
    }

    /** A stream that refuses to take the form's bytes beyond a total. */
    private OutputStream limited(OutputStream target, long most, String message) {
        return new FilterOutputStream(target) {
            @Override
            public void write(byte[] data, int offset, int length) throws IOException {
                bytes += length;
                FileLimits.check(bytes, most, message);
                target.write(data, offset, length);
            }
        };
    }

    private static Map<String, String> parameters(String header) {
        ParameterParser parser = new ParameterParser();
        parser.setLowerCaseNames(true);
        return parser.parse(header, ';');
    }

    /** The options before the first file. */
    ReadOptions shared() {
        return ReadOptions.parse(shared);
    }

    List<InputFile> files() {
        return files.stream()
                .map(file -> new InputFile(file.path(), file.name(), ReadOptions.parse(file.options())))
                .toList();
    }

    @Override
    public void close() throws IOException {
        temp.close();
    }
}
