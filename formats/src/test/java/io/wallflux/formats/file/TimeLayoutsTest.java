package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.read;
import static io.wallflux.formats.file.Samples.refusal;
import static io.wallflux.formats.file.Samples.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.series.Channel;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times that stand in no one column. A slash between spaces ends a line. */
class TimeLayoutsTest {
    private static String file(String lines) {
        return lines.replace(" / ", "\n") + "\n";
    }

    private static String[] options(String options) {
        return options == null ? new String[0] : options.split("; ", -1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "Elapsed (min),t_int / 0,1 / 30,2 / 60,3 | start 2025-12-31T23:30",
                "Time [h];t_int / 0,0;1,0 / 0,5;2,0 / 1,0;3,0 | start 2026-01-01T00:30; zone Europe/Paris",
                "time_ms,t_int / 0,1 / 1800000,2 / 3600000,3 | start 2025-12-31T23:30",
                "Time,t_int / s,degC / 36000,1 / 37800,2 / 39600,3 | start 2025-12-31T13:30",
                "Time,t_int / 0,1 / 0.5,2 / 1,3 | start 2025-12-31T23:30; unit time=h",
                "Tick,t_int / 0,1 / 1800,2 / 3600,3 | start 2025-12-31T23:30; map time=Tick",
                "0,1 / 1800,2 / 3600,3 | start 2025-12-31T23:30; map t_int=2",
                "Elapsed time,t_int / 23:30:00,1 / 24:00:00,2 / 24:30:00,3 | start 2025-12-31",
                "Elapsed,t_int / 0d 23:30:00,1 / 1d 00:00:00,2 / 1d 00:30:00,3 | start 2025-12-31",
                "# Start time: 2025-12-31 23:30:00 / Time,t_int / 00:00:00,1 / 00:30:00,2 / 01:00:00,3 |",
                "Start date,31.12.2025 / Start time,23:30 / Stop time,00:30 / Time (s),t_int / 0,1 / 1800,2 / 3600,3 |",
                "Exported,2026-02-02 10:00 / Started,2026-01-01T00:30+01:00 / Seconds,t_int / 0,1 / 1800,2 / 3600,3 |",
                "Date: 2025-12-31 / Time,t_int / 23:30:00,1 / 00:00:00,2 / 00:30:00,3 |",
                "Jahr;Monat;Tag;Stunde;Minute;t_int / 2025;12;31;23;30;1,0 / 2026;1;1;0;0;2,0 / 2026;1;1;0;30;3,0 |",
                "#YY  MM DD hh mm t_int / 25 12 31 23 30 1 / 26 01 01 00 00 2 / 26 01 01 00 30 3 |",
                "Day,Month,Year,Time,t_int / 31,Dec,2025,11:30 PM,1 / 1,Jan,2026,12:00 AM,2 / 1,Jan,2026,12:30 AM,3 |",
                "Year,DOY,Hour,t_int / 2025,365,23.5,1 / 2025,365,24,2 / 2026,1,0.5,3 |",
                "ID,Year_RTM,Day_RTM,Hour_Minute_RTM,t_int / 7,2025,365,2330,1 / 7,2025,365,2400,2 / 7,2026,1,30,3 |",
                "Month,Day,Hour,Minute,t_int / 12,31,23,30,1 / 1,1,0,0,2 / 1,1,0,30,3 | start 2025",
                "2025,12,31,23,30,1 / 2026,1,1,0,0,2 / 2026,1,1,0,30,3 | map t_int=6",
                "104,2025,365,2330,1 / 104,2025,365,2400,2 / 124,2025,365,2400,55,12.6 / 104,2026,1,30,3 | map t_int=5",
                "Date,Hour,Minute,t_int / 31/12/2025,23,30,1 / 01/01/2026,0,0,2 / 01/01/2026,0,30,3 |",
                "Date,Time,t_int / 2025-12-31,2330,1 / 2026-01-01,0,2 / 2026-01-01,30,3 |",
                "Date,Time,t_int / 20251231,233000,1 / 20260101,0,2 / 20260101,3000,3 |",
                "Date,Time,t_int / 2025-12-31,0.97917,1 / 2026-01-01,0,2 / 2026-01-01,0.02083,3 |",
                "Date,Hour (UTC+1),t_int / 2026-01-01,0.5,1 / 2026-01-01,1,2 / 2026-01-01,1.5,3 |",
                "Date,h,t_int / 2025-12-31,23.5,1 / 2026-01-01,0,2 / 2026-01-01,0.5,3 | map date=Date; map time=h",
                "time,t_int / 12/31  23:30:00,1 / 12/31  24:00:00,2 / 01/01  00:30:00,3 | start 2025-01-01",
                "time,t_int / 31 Dec 23:30:00,1 / 1 Jan 00:00:00,2 / 1 Jan 00:30:00,3 | start 2025-01-01",
                "time,t_int / Dec 31 23:30,1 / Jan  1 00:00,2 / Jan  1 00:30,3 | start 2025-01-01",
                "Datum;Zeit;t_int / 31.12.;23:30;1 / 01.01.;00:00;2 / 01.01.;00:30;3 | start 2025-01-01",
                "time,t_int / 11:30 PM 12/31/2025,1 / 12:00 AM 1/1/2026,2 / 12:30 AM 1/1/2026,3 |",
                "time;t_int / 00:30:00 CET Thu 1 Jan 2026;1 / 01:00, 01.01.2026 +01:00;2 / 00:30_2026-01-01;3 |",
                "time,t_int / 2025-12-31 11:30 nachm.,1 / 2026-01-01 12:00 π.μ.,2 / 2026-01-01 de. 12:30,3 |"
            })
    void eachLayoutGivesTheSameTimes(String lines, String options) {
        Samples.Result result = read(file(lines), options(options));

        assertThat(result.times(Channel.T_INT))
                .map(Instant::toString)
                .containsExactly("2025-12-31T23:30:00Z", "2026-01-01T00:00:00Z", "2026-01-01T00:30:00Z");
        assertThat(result.values(Channel.T_INT)).containsExactly(1.0, 2.0, 3.0);
        assertThat(result.summary().rejected()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "Time (ticks),t_int / 0,1 / 30,2 / 60,3 | start 2026-01-13 | 'ticks', which is no unit of time",
                "Start,03/04/2026 09:00 / Time,t_int / 0,1 / 30,2 / 60,3 | | --date-order",
                "Start,2026-01-13 09:00 IST / Time,t_int / 0,1 / 30,2 / 60,3 | | --zone",
                "Date,2026-01-13 / Time,t_int / 0,1 / 30,2 / 60,3 | | --start",
                "Date,Time,t_int / 2026-01-13,10:00 xyz,1 / 2026-01-13,10:30 xyz,2 | repeats last | '10:00 xyz' is not understood",
                "Date,Hour,t_int / 2026-01-13,H10,1 / 2026-01-13,H11,2 | | 'H10' is not understood",
                "Date,Time,t_int / 2026-01-13,9.2,1 / 2026-01-13,9.4,2 / 2026-01-13,10,2 / 2026-01-13,10.2,2 | | '9.2' is not understood",
                "Date,Slot,t_int / 2026-01-13,10,1 / 2026-01-13,11,2 | repeats last | several rows for one day",
                "Time (IST),t_int / 2026-01-13 10:00,1 | | zone, 'IST'",
                "Time zone: W. Europe Standard Time / time,t_int / 2026-01-13 10:00,1 | | zone, 'W. Europe",
                "time,timezone,t_int / 2026-01-13 10:00,Eastern,1 | | zone, 'Eastern'"
            })
    void aTimeThatIsNotUnderstoodIsRefused(String lines, String options, String cause) {
        assertThat(refusal(file(lines), options(options)))
                .hasMessageContaining(cause)
                .hasMessageNotContaining("--repeats");
    }

    @Test
    void elapsedTimesRunOnThroughAChangeOfTheClocks() {
        // From 29,221 to 73,050 the seconds could be serial days.
        Samples.Result result =
                read("Time,t_int\n" + rows(300, i -> 300 * i + ",18"), "start 2026-03-28T12:00", "zone Europe/Berlin");

        assertThat(result.summary().readings()).isEqualTo(300);
        assertThat(result.summary().first()).isEqualTo("2026-03-28T11:00:00Z");
        assertThat(result.summary().last()).isEqualTo("2026-03-29T11:55:00Z");
    }

    @Test
    void aCountThatStartsAgainIsRefused() {
        assertThat(refusal("Time,t_int\n" + rows(60, i -> 60 * (i % 30) + ",18"), "start 2026-01-13"))
                .hasMessageContaining("go back at line 32");
    }

    @Test
    void compactHoursAreNotSecondsSince1970() {
        assertThat(read("when,t_int\n2026011323,1\n2026011324,2\n").summary().last())
                .isEqualTo("2026-01-14T00:00:00Z");
        assertThat(read("time,t_int\n1768296600,1\n1768297200,2\n").summary().last())
                .isEqualTo("2026-01-13T09:40:00Z");
    }

    private static String xmlWorkbook(String sheets) {
        String space = "urn:schemas-microsoft-com:office:spreadsheet";
        return "<Workbook xmlns='" + space + "' xmlns:ss='" + space + "'>" + sheets + "</Workbook>";
    }

    @Test
    void datesInColumnsThatTheHeaderLacksAreRefused() {
        String spliced = """
                time,q_int
                2026-01-13T22:00:00Z,21.4
                2026-01-YLIGHT SAVINGS,No,0,0,0
                COMMENTS 1,made up
                COMMENTS 2,
                DATA PERIODS,1,1,Data,Tuesday, 1/13, 1/14
                2026,1,13,21,60,?9?9?9,4.6,1.0,85,101000,0,0,280,0,0,0,0,0,0,0,200,3.0,8,8,20.0,2000,9,999999999,0,0.1,0,88,0.0,0.0,0.0
                2026,1,13,22,60,?9?9?9,4.4,1.0,85,101000,0,0,13T22:30:00Z,22.1
                2026-01-13T23:00:00Z,22.9
                2026-01-13T23:30:00Z,23.3
                2%26-01-14T00:00:00Z,22.7
                2026/01-14T00:30:00Z,23.8
                2026-01-14T01:00:00Z,24.2
                2026-01-14T01:30:00Z,24.6
                """;

        assertThat(refusal(spliced)).hasMessageContaining("more columns than the header");
    }

    @Test
    void anXmlWorkbookKeepsItsCellsInTheirColumns() {
        String sheet = """
                <Worksheet ss:Name='%s'><Table>
                <Row ss:Index='3'><Cell><Data>Date</Data></Cell><Cell><Data>Time</Data></Cell>
                  <Cell ss:MergeAcross='1'><Data>t_ext</Data></Cell><Cell><Data>t_<B>int</B></Data></Cell></Row>
                <Row><Cell><Data ss:Type='DateTime'>2026-01-13T00:00:00.000</Data></Cell>
                  <Cell><Data ss:Type='DateTime'>1899-12-31T09:30:00.000</Data></Cell>
                  <Cell ss:Index='5'><Data ss:Type='Number'>18.125</Data><Comment><Data>7</Data></Comment></Cell></Row>
                </Table></Worksheet>""";
        String book = xmlWorkbook(sheet.formatted("North") + sheet.formatted("South"));

        assertThat(refusal(book)).hasMessageContaining("--sheet North");
        assertThat(read(book.getBytes(StandardCharsets.UTF_16), "sheet South").readings())
                .containsExactly(new Samples.Reading(Channel.T_INT, 1_768_296_600_000L, 18.125));
        assertThat(refusal(book.substring(0, 400))).hasMessageContaining("damaged or cut short");
    }

    @Test
    void anXmlWorkbookExpandsNoEntityAndHoldsNoHugeTag() {
        String sheet = "<Worksheet><Table><Row><Cell><Data>&name;</Data></Cell></Row></Table></Worksheet>";

        assertThat(refusal("<!DOCTYPE Workbook [<!ENTITY name 'time'>]>" + xmlWorkbook(sheet)))
                .hasMessageContaining("damaged");
        assertThat(refusal(xmlWorkbook("<!--" + "x".repeat(2 << 20) + "-->")).tooLarge())
                .isTrue();
    }
}
