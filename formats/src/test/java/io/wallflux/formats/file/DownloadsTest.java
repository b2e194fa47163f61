package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.read;
import static io.wallflux.formats.file.Samples.refusal;
import static io.wallflux.formats.file.Samples.rows;
import static io.wallflux.thermal.series.Channel.AIR_EXT;
import static io.wallflux.thermal.series.Channel.SKY;
import static io.wallflux.thermal.series.Channel.SUN;
import static io.wallflux.thermal.series.Channel.WIND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.formats.file.Samples.Result;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up files in the layouts of weather services and building controls. */
class DownloadsTest {
    private static final Path CASES = TestFiles.root().resolve("formats/src/test/resources/cases");
    private static final String CAMS = """
            # Time reference: Universal time (UT)
            # 2. TOA. At the top of the atmosphere (Wh/m2)
            # 3. GHI. At the ground (Wh/m2)
            # Observation period;TOA;GHI;Reliability
            2026-01-13T09:00:00.0/2026-01-13T09:15:00.0;80.0;25.0;1.0000
            2026-01-13T09:15:00.0/2026-01-13T09:30:00.0;90.0;30.0;1.0000
            """;

    /** The counts, times and means were worked out from the files' text. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "short-rows-small.csv | T_INT | 10 | 2026-01-13T09:00:00Z | 19.57 | 2",
                "nsrdb.csv --map air_ext=Temperature | AIR_EXT | 8 | 2026-01-13T15:00:00Z | -1.25 | 0",
                "nsrdb-resaved.csv --map air_ext=Temperature --zone -07:00 | AIR_EXT | 8 | 2026-01-13T15:00:00Z | -1.25 | 0",
                "labview.lvm --map t_int=Sonda A --map q_int=Placa | T_INT | 9 | 2026-01-13T09:30:00.125Z | 20.4 | 0",
                "lst.csv --map air_ext=Temp --zone America/Toronto | AIR_EXT | 6 | 2026-04-10T14:00:00Z | 6.25 | 0",
                "niagara-overridden.csv --map air_ext=Value | AIR_EXT | 4 | 2026-01-13T14:00:00Z | 5.25 | 0",
                "pvgis.csv --zone Europe/Berlin | AIR_EXT | 6 | 2026-01-13T09:10:00Z | 4.25 | 0",
                "cams.csv --zone Europe/Berlin | SUN | 6 | 2026-01-13T09:30:00Z | 125 | 0",
                "surfrad.dat --map air_ext=11 --zone America/Denver | AIR_EXT | 6 | 2026-01-13T09:00:00Z | -2.75 | 0",
                "siemens-key.csv --map air_ext=B1.OAT | AIR_EXT | 4 | 2026-01-13T09:00:00Z | 5.15 | 0"
            })
    void eachFileGivesItsReadings(
            String arguments, Channel channel, int count, Instant first, double mean, long rejected)
            throws IOException {
        Input input = Samples.readAll(CASES, arguments);

        Trace trace = input.readings().traces().get(channel);
        assertThat(trace.millis()).hasSize(count).startsWith(first.toEpochMilli());
        assertThat(Arrays.stream(trace.values()).average().orElseThrow()).isCloseTo(mean, within(1e-9));
        assertThat(input.summary().asOneFile().rejected()).isEqualTo(rejected);
    }

    @Test
    void camsSumsOfAQuarterHourBecomePowerAtItsMiddle() {
        Result result = read(CAMS);

        assertThat(result.values(SUN)).containsExactly(100.0, 120.0);
        assertThat(result.times(SUN)).startsWith(Instant.parse("2026-01-13T09:07:30Z"));
    }

    @Test
    void aDownloadKeepsItsZoneAndUnitAfterItsNamesWereChanged() {
        Result cams = read(CAMS.replace("Observation period;TOA;GHI", "observation period;toa;ghi"), "zone Asia/Tokyo");
        Result pvgis = read("T2M,TIME\n°C,\n3.0,20260113:0910\n", "zone Asia/Tokyo");

        assertThat(cams.values(SUN)).containsExactly(100.0, 120.0);
        assertThat(cams.times(SUN)).startsWith(Instant.parse("2026-01-13T09:07:30Z"));
        assertThat(pvgis.times(AIR_EXT)).containsExactly(Instant.parse("2026-01-13T09:10:00Z"));
    }

    @Test
    void camsInSolarTimeIsRefused() {
        assertThat(refusal(CAMS.replace("Universal time (UT)", "True solar time (TST)")))
                .hasMessageContaining("true solar time");
    }

    @Test
    void anyValueOfAPeriodIsPutAtItsMiddle() {
        Result result = read("""
                period,air_ext
                2026-01-13T09:00+01:00/2026-01-13T10:00+01:00,5
                2026-01-13T10:00+01:00/2026-01-13T11:00+01:00,6
                2026-01-13T11:00+01:00/2026-01-13T15:00+01:00,7
                """);

        assertThat(result.times(AIR_EXT))
                .containsExactly(Instant.parse("2026-01-13T08:30:00Z"), Instant.parse("2026-01-13T09:30:00Z"));
        assertThat(result.skipped()).isEqualTo(Map.of("unreadable-time", 1L));
    }

    @Test
    void pvgisGivesSunAndSkyBelowItsListOfMonths() {
        Result result = read("""
                Elevation (m): 100
                month,year
                1,2020
                2,2011
                3,2015
                time(UTC),T2m,RH,G(h),Gb(n),Gd(h),IR(h),WS10m
                20200113:0900,3.0,80,50.0,10.0,45.0,280.0,2.0
                20200113:1000,3.5,80,60.0,10.0,55.0,285.0,2.0

                T2m: air temperature, at 2 m (degree Celsius)
                """);

        assertThat(result.values(SUN)).containsExactly(50.0, 60.0);
        assertThat(result.values(SKY)).containsExactly(280.0, 285.0);
        assertThat(result.skipped()).isEmpty();
    }

    /** The columns are those of pvlib's reader. On 5 January, the row's first numbers could also be 1 May. */
    @Test
    void surfradIsReadByPositionWithItsFlags() {
        Result result = read(" Madeup\n 40.00 105.00 1600 m version 1\n"
                + rows(
                        3,
                        i -> " 2026 5 1 5 18 " + i + " 18.0 63.0 400.0 " + (i == 1 ? 2 : 0) + " 1.0 0".repeat(3)
                                + " 250.0 0" + " 1.0 0".repeat(10) + (i == 2 ? " -9999.9 1" : " -3.0 0")
                                + " 70.0 0 2.5 0 180.0 0 830.0 0"));

        assertThat(result.times(SKY)).hasSize(3).startsWith(Instant.parse("2026-01-05T18:00:00Z"));
        assertThat(result.values(SUN)).containsExactly(400.0, 400.0);
        assertThat(result.values(AIR_EXT)).containsExactly(-3.0, -3.0);
        assertThat(result.values(WIND)).containsOnly(2.5);
        assertThat(result.skipped()).isEqualTo(Map.of("bad-status", 1L, "missing-value", 1L));
    }

    /** 41 °F is 5 °C, and a knot is 1852 m an hour. */
    @ParameterizedTest
    @CsvSource({
        "air_ext, tmpf, 41, 5", "air_ext, TMPF, 41, 5", "air_ext, dwpf, 41, 5", "air_int, tempinf, 41, 5",
        "air_ext, temp1f, 41, 5", "air_ext, tmpc, 5, 5", "wind, sknt, 36, 18.52", "wind, windspeedmph, 10, 4.4704"
    })
    void aStationsNameTellsItsUnit(String channel, String name, String written, double value) {
        Result result = read(
                "valid," + name + "\n2026-01-13 09:00," + written + "\n2026-01-13 09:30,M\n",
                "map " + channel + "=" + name);

        assertThat(result.readings().get(0).value()).isCloseTo(value, within(1e-9));
        assertThat(result.skipped()).isEqualTo(Map.of("missing-value", 1L));
    }
}
