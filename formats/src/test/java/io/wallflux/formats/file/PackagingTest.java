package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.read;
import static io.wallflux.formats.file.Samples.refusal;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static io.wallflux.thermal.series.Channel.T_INT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.formats.file.Samples.Result;
import io.wallflux.formats.file.options.UnreadableFileException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Archives, workbooks and the limits. */
class PackagingTest {
    private static final String TEXT = "time,t_int\n2026-01-13 09:00,18\n";

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private static byte[] zip(String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (String name : names) {
                out.putNextEntry(new ZipEntry(name));
                out.write(TEXT.getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static void assertOverLimit(byte[] file, String cause) {
        UnreadableFileException refusal = refusal(file);
        assertThat(refusal).hasMessageContainingAll("limit", cause);
        assertThat(refusal.tooLarge()).isTrue();
    }

    @Test
    void aPackedFileIsUnpacked() throws IOException {
        assertThat(read(gzip(TEXT.getBytes(UTF_8))).values(T_INT)).containsExactly(18.0);
        assertThat(read(zip("a.csv", "__MACOSX/._a.csv")).values(T_INT)).containsExactly(18.0);
        assertThat(refusal(zip("a.csv", "b.csv"))).hasMessageContaining("'a.csv', 'b.csv'");
    }

    @Test
    void aDamagedArchiveIsNotReadInPart() throws IOException {
        byte[] packed = gzip(TEXT.getBytes(UTF_8));
        byte[] book = new Workbooks().sheet("A", TEXT).bytes();

        assertThat(refusal(Arrays.copyOf(packed, packed.length - 6))).hasMessageContaining("cut short");
        assertThat(refusal(Arrays.copyOf(book, book.length / 2))).hasMessageContaining("cut short");
        assertThat(refusal(new Workbooks().sheet("A", Stream.of("<row><c>")).bytes()))
                .hasMessageContaining("damaged");
    }

    @Test
    void textBeyondALimitIsRefused() throws IOException {
        byte[] member = gzip(new byte[1 << 20]);
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        for (int i = 0; i < 10_000; i++) {
            bomb.write(member);
        }

        assertOverLimit(bomb.toByteArray(), "256 MiB");
        assertOverLimit(
                zip(IntStream.range(0, 100)
                        .mapToObj(i -> i + "x".repeat(20_000))
                        .toArray(String[]::new)),
                "list of files");
        assertOverLimit((TEXT + "x".repeat(300_000)).getBytes(UTF_8), "Line 3");
        assertOverLimit((TEXT + "1,".repeat(5000)).getBytes(UTF_8), "columns");
        assertOverLimit(
                ("time,point,value\n" + Samples.rows(10_001, i -> "2026-01-13 09:00,p" + i + ",1")).getBytes(UTF_8),
                "points");
    }

    @Test
    void aWorkbookThatWouldFillTheHeapIsRefused() throws IOException {
        String text = "x".repeat(30_000);
        Stream<String> longCell =
                Stream.of("<row r='1'><c r='A1' t='inlineStr'><is><t>", text.repeat(100), "</t></is></c></row>");

        assertOverLimit(new Workbooks().sheet("A", longCell).bytes(), "row");
        assertOverLimit(
                new Workbooks()
                        .sheet("A", Stream.of("<row r='1'><c r='ZZZZZZ1'><v>1</v></c></row>"))
                        .bytes(),
                "columns");
        assertOverLimit(new Workbooks().sheet("A", "time," + "1".repeat(500)).bytes(), "digits");
        assertOverLimit(
                new Workbooks()
                        .sheet("A", TEXT)
                        .sharedStrings(Stream.generate(() -> text).limit(3500))
                        .bytes(),
                "texts");
    }

    @Test
    void aWorkbooksCellsAreReadByTheirType() throws IOException {
        Result result = read(new Workbooks()
                .sharedStrings(Stream.of("q_int"))
                .sheet("Notes", "Surveyed by us")
                .sheet("Data", """
                        North wall

                        Date,Time,t_int,<c t='s'><v>0</v></c>
                        <c s='1'><v>46035</v></c>,<c s='2'><v>0.39583333333333331</v></c>,18.100000000000001,1.234
                        <c s='1'><v>46035</v></c>,<c s='2'><v>0.40277777777777773</v></c>,<c><f>C4+1</f><v>19.1</v></c>,<c t='e'><v>#N/A</v></c>
                        13/01/2026,09:50,<c><v>1E999999999</v></c>,<c t='str'><v>2.5</v></c>
                        """)
                .bytes());

        assertThat(result.times(T_INT))
                .containsExactly(Instant.parse("2026-01-13T09:30:00Z"), Instant.parse("2026-01-13T09:40:00Z"));
        assertThat(result.values(T_INT)).containsExactly(18.1, 19.1);
        assertThat(result.values(Q_INT)).containsExactly(1.234, 2.5);
        assertThat(result.skipped()).isEqualTo(Map.of("missing-value", 2L));
        assertThat(result.summary().skipped().get(0).examples().get(0).line()).isEqualTo(5);
    }

    @Test
    void aWorkbookMayCountFrom1904() throws IOException {
        for (String cell : new String[] {"<c s='1'><v>44573.5</v></c>", "44573.5"}) {
            assertThat(read(new Workbooks()
                                    .from1904()
                                    .sheet("A", "time,t_int\n" + cell + ",18")
                                    .bytes())
                            .summary()
                            .first())
                    .isEqualTo("2026-01-13T12:00:00Z");
        }
    }

    @Test
    void twoSheetsOfReadingsNeedAChoice() throws IOException {
        byte[] book = new Workbooks()
                .sheet("North wall", TEXT)
                .sheet("South", TEXT.replace("18", "19"))
                .bytes();

        assertThat(refusal(book)).hasMessageContainingAll("'South'", "--sheet 'North wall'");
        assertThat(read(book, "sheet south").values(T_INT)).containsExactly(19.0);
        assertThat(read(book, "sheet 2").values(T_INT)).containsExactly(19.0);
        assertThat(refusal(book, "sheet West")).hasMessageContaining("no sheet 'West'");
    }
}
