package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.read;
import static io.wallflux.formats.file.Samples.refusal;
import static io.wallflux.formats.file.Samples.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.thermal.series.Channel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sun, sky and wind in loggers' files, and made-up downloads in the layouts of weather services. */
class WeatherFilesTest {
    private static final String OPEN_METEO = """
            latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
            52.3,4.8,3.0,7200,Europe/Amsterdam,GMT+2

            """;

    @TempDir
    Path directory;

    private static void assertReads(Samples.Result result, Channel channel, String time, double value) {
        assertThat(result.times(channel).get(0)).as(channel.key()).isEqualTo("2026-01-13T" + time + ":00Z");
        assertThat(result.values(channel).get(0)).as(channel.key()).isCloseTo(value, within(1e-9));
    }

    private static String epw(int perHour, String rows) {
        return "LOCATION,Town, Airport,-,X,none,0,41.98,-87.92,-6.0,201.0\nCOMMENTS 1,made up\nDATA PERIODS,1,"
                + perHour + ",Data,Sunday, 1/ 1,12/31\n" + rows;
    }

    private static String epwRow(String time, double air, int sky, int sun, double wind) {
        return time + ",?9," + air + ",1,85,101000,0,0," + sky + "," + sun + ",0,0,0,0,0,0,200," + wind
                + ",8,8,20,2000,9,999999999";
    }

    private Input readAll(String logger, String weather, String options) throws IOException {
        Files.writeString(directory.resolve("logger"), logger);
        Files.writeString(directory.resolve("weather"), weather);
        return Samples.readAll(directory, "weather logger" + options);
    }

    @Test
    void knmiIsInTenthsAndSumsOfThePastHour() {
        Samples.Result result = read("""
                BRON: made up, for a test
                T         = Temperatuur (in 0.1 graden Celsius), op 1.50 m

                # STN,YYYYMMDD,   HH,   FF,   FH,    T,  T10N,    Q

                  999,20260113,   12,   50,   40,  -13,     ,   36
                  999,20260113,   13,   50,     ,    7,     ,   18
                """);

        assertReads(result, Channel.AIR_EXT, "12:00", -1.3);
        assertReads(result, Channel.SUN, "11:30", 100);
        assertReads(result, Channel.WIND, "11:30", 4);
        assertThat(result.readings()).hasSize(5);
    }

    @Test
    void dwdIsReadFromItsArchive() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("Metadaten_Geographie_09999.txt"));
            zip.putNextEntry(new ZipEntry("produkt_st_stunde_20260113_20260113_09999.txt"));
            zip.write("""
                    STATIONS_ID;MESS_DATUM;QN_592;ATMO_LBERG;FD_LBERG;FG_LBERG;SD_LBERG;ZENIT;MESS_DATUM_WOZ;eor
                           9999;2026011311:34;    1;  108.0;   20.0;   72.0;   0;    72.70;2026011312:00;eor
                           9999;2026011312:34;    1;   -999;   20.0;   54.0;   0;    72.70;2026011313:00;eor
                    """.getBytes(StandardCharsets.US_ASCII));
        }

        Samples.Result result = read(bytes.toByteArray());

        assertReads(result, Channel.SUN, "11:04", 200);
        assertReads(result, Channel.SKY, "11:04", 300);
        assertThat(result.skipped()).isEqualTo(Map.of("missing-value", 1L));
    }

    @ParameterizedTest
    @CsvSource({
        "TT_TU, 2026011312, AIR_EXT, 12:00, 6",
        "TT_10, 202601131210, AIR_EXT, 12:10, 6",
        "F, 2026011312, WIND, 11:30, 6",
        "FF_10, 202601131210, WIND, 12:05, 6",
        "GS_10, 202601131210, SUN, 12:05, 100"
    })
    void eachProductOfDwdHasItsOwnInterval(String name, String stamp, Channel channel, String time, double value) {
        assertReads(
                read("STATIONS_ID;MESS_DATUM;  QN;  " + name + ";eor\n  9999;" + stamp + ";  3;  6.0;eor\n"),
                channel,
                time,
                value);
    }

    @Test
    void openMeteoKeepsOneOffsetAndOneTable() {
        Samples.Result result = read(OPEN_METEO + """
                time,temperature_2m (°F)
                2026-07-01T10:15,70.0

                time,temperature_2m (°F),terrestrial_radiation (W/m²),shortwave_radiation (W/m²),wind_speed_10m (km/h)
                2026-01-13T14:00,41.0,400.0,120.0,18.0
                2026-01-13T15:00,42.0,380.0,NaN,18.0

                time,temperature_2m_max (°F)
                2026-01-13,50.0
                """);

        assertReads(result, Channel.AIR_EXT, "12:00", 5);
        assertReads(result, Channel.SUN, "11:30", 120);
        assertReads(result, Channel.WIND, "12:00", 5);
        assertThat(result.readings()).hasSize(5);
    }

    @Test
    void openMeteosJsonIsReadAsItsCsvIs() {
        Samples.Result result = read("""
                {"latitude":52.3,"longitude":4.8,"utc_offset_seconds":3600,"timezone":"Europe/Amsterdam",
                "hourly_units":{"time":"iso8601","temperature_2m":"°C","wind_speed_10m":"km/h"},
                "hourly":{"time":["2026-01-13T13:00","2026-01-13T14:00"],"temperature_2m":[4.125,null],"wind_speed_10m":[18,9]}}
                """);

        assertReads(result, Channel.AIR_EXT, "12:00", 4.125);
        assertReads(result, Channel.WIND, "12:00", 5);
        assertThat(result.skipped()).isEqualTo(Map.of("missing-value", 1L));
    }

    @Test
    void aDownloadIsKnownAfterASpreadsheetHasChangedItsNamesOrOrder() {
        assertReads(read("T;hh;stn;yyyymmdd\n50;12;999;20260113\n"), Channel.AIR_EXT, "12:00", 5);
        assertReads(
                read(OPEN_METEO.toUpperCase(Locale.ROOT) + "TIME,TEMPERATURE_2M\n2026-01-13T14:00,5\n"),
                Channel.AIR_EXT,
                "12:00",
                5);
        assertThat(refusal(OPEN_METEO.replace("7200", "\"7,200\"") + "time,temperature_2m\n2026-01-13T14:00,5\n"))
                .hasMessageContaining("'7,200'");
        assertThat(refusal(OPEN_METEO + "Zeit,air_ext\n2026-01-13T14:00,5\n")).hasMessageContaining("--zone");
    }

    @Test
    void openMeteoIsReadByTheQuarterHourAndAtAnInstant() {
        String file = OPEN_METEO
                + "time,shortwave_radiation_instant (W/m²),global_tilted_irradiance (W/m²)\n1768305600,90.0,200.0\n1768306500,95.0,210.0\n";

        assertReads(read(file), Channel.SUN, "12:00", 90);
        assertThat(read(file).values(Channel.SUN_ON_WALL)).isEmpty();
        assertThat(read(file, "map sun_on_wall=3").summary().first()).isEqualTo("2026-01-13T11:52:30Z");
    }

    @Test
    void epwIsInStandardTimeWithItsOwnCodes() {
        Samples.Result result = read(epw(
                1, epwRow("2026,1,13,12,0", 2, 280, 300, 3) + "\n" + epwRow("2026,1,13,13,60", 99.9, 9999, 9999, 999)));

        assertReads(result, Channel.AIR_EXT, "18:00", 2);
        assertReads(result, Channel.WIND, "18:00", 3);
        assertReads(result, Channel.SUN, "17:30", 300);
        assertReads(result, Channel.SKY, "17:30", 280);
        assertThat(result.skipped()).isEqualTo(Map.of("missing-value", 4L));
        assertReads(read(epw(2, epwRow("2026,1,13,12,30", 2, 280, 300, 3))), Channel.SUN, "17:15", 300);
    }

    @Test
    void aTypicalYearPassesForAWallsWeatherOnlyIfAsked() throws IOException {
        String typical =
                epw(1, epwRow("1986,1,13,12,0", 2, 280, 300, 3) + "\n" + epwRow("1977,2,1,1,0", 1, 280, 0, 3) + "\n");

        assertThat(refusal(typical)).hasMessageContaining("typical year").hasMessageContaining("--start");
        assertReads(read(typical, "start 2026"), Channel.AIR_EXT, "18:00", 2);
        Input input = readAll("time,t_int\n2026-01-13T18:00Z,18\n", typical, "");
        assertThat(input.readings().traces()).containsOnlyKeys(Channel.T_INT);
        assertThat(input.summary().assumptions()).anyMatch(sentence -> sentence.contains("typical year"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'# STN,YYYYMMDD,TG\n999,20260113,46' | hourly data",
                "'STATIONS_ID;MESS_DATUM;TMK;eor\n9999;20260113;4.6;eor' | hourly data",
                "'# STN,YYYYMMDD,HH,T\n240,20260113,1,46\n260,20260114,1,40' | several stations",
                "'latitude,longitude,utc_offset_seconds\n52,5,CET\ntime,temperature_2m\n2026-01-13T01:00,4' | 'CET'"
            })
    void aDownloadThatCannotServeIsRefused(String file, String cause) {
        assertThat(refusal(file + "\n")).hasMessageContaining(cause);
    }

    @Test
    void aDownloadGivesOnlyWhatTheLoggersLackOnTheirDays() throws IOException {
        String knmi = "# STN,YYYYMMDD,HH,FH,T,Q\n"
                + rows(72, i -> "999,202601" + (12 + i / 24) + "," + (1 + i % 24) + ",40,90,36");
        String logger = "time,A,B,C\n2026-01-13T10:10Z,18,4,20\n2026-01-13T12:10Z,18,4,20\n";

        Input withProbe = readAll(logger, knmi, " --map air_int=2 --map air_ext=3 --map q_int=4");
        Input without = readAll(logger, knmi, " --map air_int=2 --map q_int=4");

        assertThat(withProbe.readings().traces().get(Channel.AIR_EXT).values()).containsExactly(4, 4);
        assertThat(withProbe.readings().traces().get(Channel.SUN).values()).containsExactly(100, 100, 100, 100);
        assertThat(withProbe.summary().first()).isEqualTo("2026-01-13T09:30:00Z");
        assertThat(withProbe.summary().assumptions())
                .anyMatch(sentence -> sentence.contains("air_ext from KNMI was not used"));
        assertThat(without.readings().traces().get(Channel.AIR_EXT).values()).containsExactly(9, 9, 9, 9);
    }

    @ParameterizedTest
    @CsvSource({
        "GHI (Wh/m²), 10, SUN, 09:25, 60", "Globalstrahlung [J/cm²], 6, SUN, 09:25, 100",
                "SlrW_Avg, 80, SUN, 09:30, 80",
        "LW_IN (W m-2), 300, SKY, 09:30, 300", "Wind Speed (mph), 10, WIND, 09:30, 4.4704",
                "WS (m/s), 3, WIND, 09:30, 3",
        "Vertical irradiance (kW/m2), 0.5, SUN_ON_WALL, 09:30, 500", "wind_speed_kmh, 36, WIND, 09:30, 10"
    })
    void aLoggersWeatherIsKnownByItsName(String name, double written, Channel channel, String time, double value) {
        String file =
                "time,t_int," + name + "\n2026-01-13 09:30,18," + written + "\n2026-01-13 09:40,18," + written + "\n";

        assertReads(read(file), channel, time, value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Wind speed (Bft) | 3",
                "sun (mV) | 3",
                "Sky (°C) | -20",
                "GHI;Global radiation | 1;2",
                "sun | 1,234",
                "sun (Wh/m2) | 5"
            })
    void weatherInDoubtLeavesTheWallsChannelsAsTheyAre(String names, String cells) {
        Samples.Result result = read("time;t_int;" + names + "\n2026-01-13 09:30;18;" + cells + "\n");

        assertThat(result.readings()).containsExactly(new Samples.Reading(Channel.T_INT, 1_768_296_600_000L, 18));
        assertThat(result.assumptions()).contains("Not read");
    }

    @Test
    void theCleanFileKeepsTheWeatherAndAirProbesCanBeChosen() throws IOException {
        String clean =
                "time,t_int,t_ext,air_int,air_ext,q_int,sun,sun_on_wall,sky,wind\n2026-01-13T09:30:00Z,18,5,20,4,21,80,150.5,290,3.5\n";
        Files.writeString(directory.resolve("clean"), clean);
        StringBuilder written = new StringBuilder();

        CleanCsv.write(Samples.readAll(directory, "clean").readings(), written);

        assertThat(written).hasToString(clean);
        assertThat(read(clean).summary().assumptions()).isEmpty();
        assertThat(read(clean, "probes air").readings())
                .extracting(Samples.Reading::value)
                .containsExactly(20.0, 4.0, 21.0, 80.0, 150.5, 290.0, 3.5);
    }
}
