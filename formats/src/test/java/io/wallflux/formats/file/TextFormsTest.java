package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.read;
import static io.wallflux.formats.file.Samples.refusal;
import static io.wallflux.formats.file.Samples.rows;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static io.wallflux.thermal.series.Channel.T_EXT;
import static io.wallflux.thermal.series.Channel.T_INT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.formats.file.Samples.Result;
import io.wallflux.formats.file.summary.FileSummary;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Encodings, delimiters, rows around the data, and damaged rows. */
class TextFormsTest {
    private static final String HEADER = "time,t_int,t_ext,q_int\n";
    private static final String BODY =
            rows(24, i -> "2026-01-13T09:" + (10 + i) + ":00Z,18.25," + (i - 5) + ".5,31.75");
    private static final String CLEAN = HEADER + BODY;

    static List<String> sameContent() {
        return List.of(
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "\r\r\n"),
                CLEAN.strip(),
                CLEAN + "\n  \n,,,\n\u001a",
                CLEAN + "\0".repeat(400_000),
                CLEAN.replace("\n", ",\n"),
                HEADER + BODY.replace("\n", ",\n"),
                CLEAN.replace(",", " , "),
                CLEAN.replace(",", "   "),
                CLEAN.replace(',', '|'),
                "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace(",", ", ").replace('.', ','),
                "# exported 2026-01-14\n# " + CLEAN,
                "North wall\n\nStart,2026-01-13 09:10\nExported,2026-01-14,24\nSerial,1768296600\n" + CLEAN,
                "2026-01-14,24,3\n" + CLEAN,
                HEADER + "2026-01-13T08:00:00Z,,,\n".repeat(900) + BODY,
                CLEAN.replace("\n", ",,,\n").replace("q_int,,,", "q_int,,Start,2026-01-13 09:10"),
                ",Temperature,Temperature,Flux\n" + CLEAN,
                "Time,CH1,CH2,CH3\n,t_int,t_ext,q_int\n,degC,degC,W m-2\n" + BODY,
                "time,\"t_int\n(°C)\",\"t_ext\n(°C)\",q_int\n" + BODY,
                ",Inside,Outside,Inside\ntime,surface,surface,flux\n" + BODY,
                CLEAN.replace("2026-01-13T09:20", "\ufeff" + HEADER + "Logger restarted\n2026-01-13T09:20"),
                CLEAN.replace("q_int", "q_int,note").replace("31.75", "31.75,\"door, \"\"front\"\"\nopen\""),
                CLEAN.replace("q_int", "q_int,note").replace("31.75", "31.75,12\" wall"),
                CLEAN.replace("18.25", "18.25 °C").replace(",-", ",\u2212").replace("31.75", "3.175E+01"),
                CLEAN.replaceAll(",-([\\d.]+)", ",($1)"));
    }

    @ParameterizedTest
    @MethodSource("sameContent")
    void givesTheSameReadingsAsTheCleanFile(String text) {
        Result result = read(text);

        assertThat(result.readings()).hasSize(72).isEqualTo(read(CLEAN).readings());
        assertThat(result.summary().rejected()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UTF-8",
                "UTF-16",
                "UTF-16LE",
                "UTF-16BE",
                "x-UTF-16LE-BOM",
                "X-UTF-32LE-BOM",
                "windows-1252",
                "windows-1250",
                "IBM850"
            })
    void theUnitSurvivesAnyEncoding(String encoding) {
        byte[] file =
                "Time\tT_int [°F]\tQ_int [W/m²]\r\n2026-01-13 09:30\t50\t3\r\n".getBytes(Charset.forName(encoding));

        assertThat(read(file).readings()).extracting(Samples.Reading::value).containsExactly(10.0, 3.0);
    }

    @Test
    void anotherCodePageIsNamedByAnOption() {
        byte[] file = "Время;Стена\n2026-01-13 09:30;18\n".getBytes(Charset.forName("windows-1251"));

        assertThat(read(file, "map t_int=2").assumptions()).contains("--encoding");
        assertThat(refusal(file, "map t_int=Стена")).hasMessageContaining("--encoding");
        assertThat(read(file, "map t_int=Стена", "encoding windows-1251").values(T_INT))
                .containsExactly(18.0);
    }

    @Test
    void aFileCutAnywhereInItsLastRowGivesNoWrongValue() {
        List<Samples.Reading> whole = read(CLEAN).readings();
        for (int length = CLEAN.strip().lastIndexOf('\n') + 2; length < CLEAN.length() - 1; length++) {
            Result result = read(CLEAN.substring(0, length));

            // Cut just after its last comma, the row is a whole one with a missing value.
            boolean looksWhole = CLEAN.startsWith(",31.75\n", length - 1);
            assertThat(result.readings()).isEqualTo(whole.subList(0, looksWhole ? 71 : 69));
            assertThat(result.skipped()).isEqualTo(looksWhole ? Map.of() : Map.of("truncated-row", 1L));
        }
    }

    @Test
    void aQuotationLeftOpenSwallowsNothing() {
        String quoted = HEADER + BODY.replaceAll("(?m)^([^,]+)", "\"$1\"");

        Result result = read(quoted.replace("\"2026-01-13T09:20", "\"2026-01-13T09:1\n\"2026-01-13T09:20"));

        assertThat(result.readings()).isEqualTo(read(CLEAN).readings());
        assertThat(result.summary().rejected()).isOne();
    }

    @Test
    void rowsWhoseCellsHaveSlippedAreSkipped() {
        Result result = read(CLEAN.replace("18.25,3.5", "3.5").replace("18.25,7.5", "18,25,7.5"));

        assertThat(result.values(T_INT)).hasSize(22).containsOnly(18.25);
        assertThat(result.skipped()).isEqualTo(Map.of("ragged-row", 2L));
    }

    @Test
    void bareDecimalCommasBetweenCommasAreRefused() {
        assertThat(refusal(CLEAN.replace('.', ','))).hasMessageContainingAll("too many cells", "Decimal commas");
    }

    @Test
    void aHeaderThatChangesIsRefused() {
        for (String header : List.of("time,t_ext,t_int,q_int", ",°F,°F,W/m2", "time,a,b,c")) {
            assertThat(refusal(CLEAN + header + "\n2026-01-13T10:00:00Z,1,2,3\n"))
                    .hasMessageContaining("change at line 26");
        }
    }

    @Test
    void badValuesAreSkippedWithTheirCauseAndTheRestKept() {
        Result result = read(HEADER + """
                2026-01-13T09:00:00Z,-127,5,NAN
                2026-01-13T09:10:00Z,about 18,6,-9999
                yesterday,18,7,30
                2027-01-13T09:30:00Z,18,,
                2026-01-13T09:40:00Z,19,#DIV/0!,31
                """);

        assertThat(result.values(T_INT)).containsExactly(19.0);
        assertThat(result.values(T_EXT)).containsExactly(5.0, 6.0);
        assertThat(result.skipped())
                .isEqualTo(Map.of(
                        "impossible-value",
                        1L,
                        "unreadable-value",
                        1L,
                        "unreadable-time",
                        1L,
                        "future-time",
                        1L,
                        "missing-value",
                        3L));
        assertThat(result.summary().rejected()).isEqualTo(4);
        assertThat(result.summary().skipped().get(0).examples())
                .containsExactly(new FileSummary.Example(2, "t_int '-127' at 2026-01-13T09:00:00Z"));
    }

    @Test
    void aMarkThatCouldPartThousandsNeedsAnOption() {
        String file = "time;q_int\n2026-01-13 09:00;1.234\n2026-01-13 09:10;1.301\n";

        assertThat(refusal(file)).hasMessageContainingAll("'1.234' on line 2", "--decimal point");
        assertThat(read(file, "decimal point").values(Q_INT)).containsExactly(1.234, 1.301);
        assertThat(read(file, "decimal comma").values(Q_INT)).containsExactly(1234.0, 1301.0);
        assertThat(read(file.replace(';', ',')).values(Q_INT)).containsExactly(1.234, 1.301);
    }

    @Test
    void otherValuesSettleTheMark() {
        assertThat(read("time;t_int;t_ext;q_int\n2026-01-13 09:00;17,989;7,131;1,234\n")
                        .values(Q_INT))
                .containsExactly(1.234);
        assertThat(read("time;t_int;q_int\n2026-01-13 09:00;17,5;1.234\n").values(Q_INT))
                .containsExactly(1234.0);
        assertThat(read("time;t_int;t_ext\n2026-01-13 09:00;17.989;-9,999\n").skipped())
                .containsOnlyKeys("missing-value");
    }

    @Test
    void whatIsNoTableIsNamed() {
        assertThat(refusal("")).hasMessage("sample: The file is empty");
        assertThat(refusal(HEADER)).hasMessageContaining("no rows of data");
        assertThat(refusal("[{\"time\": \"2026-01-13T09:00:00Z\", \"t_int\": 18}]\n"))
                .hasMessageContaining("JSON");
        assertThat(refusal("<html><table>\n<tr>")).hasMessageContaining("HTML");
        assertThat(refusal("HOBO\1\0\2\3\4".getBytes(UTF_8))).hasMessageContaining("binary");
        assertThat(refusal(new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0, 0, 0}))
                .hasMessageContaining(".xls");
    }

    @Test
    void aFilesTextCannotSteerATerminal() {
        assertThat(refusal("time,\u001b[2Jx\n2026-01-13 09:00,1\n").getMessage())
                .contains("[2Jx")
                .doesNotContain("\u001b");
    }
}
