package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.reader;
import static io.wallflux.formats.file.Samples.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.thermal.series.Channel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Options, several files, and previews. */
class LoggerReaderTest {
    @TempDir
    Path directory;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text);
    }

    private static Preview preview(byte[] file, String... options) throws IOException {
        return reader(options).preview(new ByteArrayInputStream(file), "upload");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "map t_int | CHANNEL=COLUMN", "map rain=3 | t_int, t_ext", "zone Mars/Olympus | Europe/London",
                        "from 12/01/2026 | 2026-01-12",
                "to 2026-02-30 | 2026-01-12", "unit t_int=mV | C, F or K", "unit q_int=furlong | W/m2",
                        "scale t_int=0 | other than 0",
                "offset t_int=NaN | a number", "sensitivity t_int=60 | a flux", "sign q_int=2 | -1 or +1",
                        "date-order ydm | dmy or mdy or ymd",
                "encoding klingon | UTF-8", "colour red | There are: map, zone"
            })
    void aWrongOptionIsToldWhatItTakes(String option, String wanted) {
        assertThatThrownBy(() -> reader(option))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessageContaining(wanted);
    }

    @Test
    void optionsThatContradictEachOtherAreRefused() {
        assertThatThrownBy(() -> reader("map t_int=a", "map t_int=b")).hasMessageContaining("twice for t_int");
        assertThatThrownBy(() -> reader("from 2026-01-13", "to 2026-01-12"))
                .hasMessageContaining("--from is after --to");
    }

    @Test
    void aPlusSignThatAQueryTurnedIntoASpaceIsRestored() {
        assertThat(Samples.read("time,t_int\n2026-01-13 09:00,18\n", "zone  01:00", "to 2026-01-13T09:00:00 01:00")
                        .summary()
                        .first())
                .isEqualTo("2026-01-13T08:00:00Z");
    }

    @Test
    void filesAreMergedByTimeAndShareAMap() throws IOException {
        Path late = file("late.csv", "time,A\n2026-01-13 09:10,19\n2026-01-13 09:20,20\n");
        Path early = file("early.csv", "time,A\n2026-01-13 09:00,18\n2026-01-13 09:10,19.5\n");
        Path flux = file("flux.csv", "time;B\n2026-01-13 09:05;30\n");
        Path old = file("old.csv", "time;B\n2025-01-13 09:05;30\n");

        Input input = reader("map t_int=A", "map q_int=B", "from 2026-01-01").readAll(List.of(late, early, flux, old));

        assertThat(input.readings().traces().get(Channel.T_INT).values()).containsExactly(18, 19.5, 20);
        assertThat(input.summary().readings()).isEqualTo(4);
        assertThat(String.join(" ", input.summary().assumptions()))
                .containsOnlyOnce("UTC was assumed")
                .contains("early.csv has other values", "old.csv has no readings");
        assertThatThrownBy(() -> reader("map t_int=A", "map q_int=C").readAll(List.of(late, early)))
                .hasMessageContaining("no column 'C'");
    }

    @Test
    void filesOfDifferentWallsAreNotMerged() throws IOException {
        String text = "time,t_int\n" + rows(30, i -> "2026-01-13 09:" + (10 + i) + ",18");
        List<Path> files = List.of(file("a.csv", text), file("b.csv", text.replace(",18", ",21")));

        assertThatThrownBy(() -> reader().readAll(files)).hasMessageContaining("same wall");
    }

    @Test
    void aPathThatIsNoFileIsBadInput() {
        assertThatThrownBy(() -> reader().readAll(List.of(directory.resolve("x.csv"))))
                .hasMessageEndingWith("x.csv: There is no such file");
        assertThatThrownBy(() -> reader().readAll(List.of(directory))).hasMessageContaining("directory");
    }

    @Test
    void aPreviewListsEverythingThatIsOpenUntilOptionsSettleIt() throws IOException {
        byte[] file = "Date,Time,T (°F),T (°F),q_int (mV)\n03/04/2026,09:00,68,41,1.5\n".getBytes(UTF_8);

        Preview open = preview(file);
        Preview settled = preview(file, "map t_int=#3", "map t_ext=#4", "date-order dmy", "zone Europe/Paris");

        assertThat(open.unsettled()).extracting(Preview.Question::option).containsExactly("map", "date-order");
        assertThat(open.columns())
                .extracting(
                        Preview.Column::selector,
                        Preview.Column::role,
                        Preview.Column::unit,
                        column -> column.samples().get(0))
                .containsExactly(
                        tuple("Date", "date", null, "03/04/2026"),
                        tuple("Time", "time", null, "09:00"),
                        tuple("#3", null, "°F", "68"),
                        tuple("#4", null, "°F", "41"),
                        tuple("q_int (mV)", "q_int", "mV", "1.5"));
        assertThat(open.zone()).isNull();
        assertThat(open.summary()).isNull();
        assertThat(settled.unsettled()).isEmpty();
        assertThat(settled.zone()).isEqualTo("Europe/Paris");
        assertThat(settled.summary().first()).isEqualTo("2026-04-03T07:00:00Z");
    }

    @Test
    void aPreviewOffersAWorkbooksSheets() throws IOException {
        String text = "time,t_int\n2026-01-13 09:00,18.5\n";
        byte[] book = new Workbooks().sheet("North", text).sheet("South", text).bytes();

        assertThat(preview(book).sheets()).containsExactly("North", "South");
        assertThat(preview(book).unsettled())
                .extracting(Preview.Question::option)
                .containsExactly("sheet");
        assertThat(preview(book, "sheet South").columns().get(1).samples()).containsExactly("18.5");
    }
}
