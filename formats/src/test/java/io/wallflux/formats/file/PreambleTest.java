package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.read;
import static io.wallflux.formats.file.Samples.rows;
import static io.wallflux.thermal.series.Channel.AIR_EXT;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static io.wallflux.thermal.series.Channel.SUN;
import static io.wallflux.thermal.series.Channel.T_EXT;
import static io.wallflux.thermal.series.Channel.T_INT;
import static io.wallflux.thermal.series.Channel.WIND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.formats.file.Samples.Result;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up files with details above their names. */
class PreambleTest {
    private static final String KEYS = "Source,Latitude,Longitude,Time Zone,Local Time Zone,DHI Units,DNI Units,"
            + "GHI Units,Temperature Units,Pressure Units,Wind Speed Units,Version\n";
    private static final String TABLE = """
            Year,Month,Day,Hour,Minute,Temperature,Wind Speed,Pressure,GHI,DHI,DNI,Dew Point
            2026,1,13,8,0,41,2,830,100,20,300,-6
            2026,1,13,8,30,50,3,830,110,20,300,-6
            2026,1,13,9,0,59,4,830,120,20,300,-6
            """;

    @ParameterizedTest
    @CsvSource({"-7, 15:00", "0, 08:00", "5.5, 02:30", "Europe/Berlin, 07:00"})
    void keysGiveTheZoneAndTheUnitsByNameAndNotByPosition(String zone, String first) {
        String file = KEYS + "Made up,40,-105," + zone + ",-7,w/m2,w/m2,w/m2,f,mbar,m/s,v4\n" + TABLE;

        Result result = read(file, "map air_ext=Temperature", "map wind=Wind Speed", "map sun=GHI");

        assertThat(result.times(AIR_EXT)).startsWith(Instant.parse("2026-01-13T" + first + ":00Z"));
        assertThat(result.values(AIR_EXT).get(1)).isCloseTo(10, within(1e-9));
        assertThat(result.values(WIND)).containsExactly(2.0, 3.0, 4.0);
        assertThat(result.values(SUN)).containsExactly(100.0, 110.0, 120.0);
    }

    @Test
    void aTableOfDetailsWithChannelsNamesIsNotTheHeader() {
        Result result = read("""
                Time,Room temp,Outdoor temp,Heat flux,Time Zone,Operator
                12:00,21.0,3.0,25.0,UTC,Ann
                Timestamp,a,b,c
                2026-01-13 09:30,20,5,31
                """, "map t_int=a", "map q_int=c");

        assertThat(result.values(T_INT)).containsExactly(20.0);
        assertThat(result.values(Q_INT)).containsExactly(31.0);
    }

    @Test
    void serialNumbersBetweenHeadingsLeaveThemWithTheirColumns() {
        Result result = read("Time,T_int (°F),T_ext (°F)\nSerial,123,456\nType,K1,K2\n2026-01-13 09:30,32,32\n");

        assertThat(result.values(T_INT)).containsExactly(0.0);
    }

    @Test
    void aLegendGivesAUnitButNotFromALoneLetter() {
        Result result = read(
                "# t_int: inner face (degF)\n# t_ext: thermocouple (K)\ntime,t_int,t_ext\n2026-01-13T09:30Z,32,5\n",
                "unit t_ext=C");

        assertThat(result.values(T_INT)).containsExactly(0.0);
        assertThat(read("# t_ext: thermocouple (K)\ntime,t_ext\n2026-01-13T09:30Z,5\n")
                        .values(T_EXT))
                .containsExactly(5.0);
    }

    @Test
    void aLineOfNumbersAndWordsNamesNoColumns() {
        Result result = read(
                "Madeup\n35.04 -106.62 1617 -7 version 1\n"
                        + rows(12, i -> "2026 5 1 5 9 " + 5 * i + " 9.0 60.1 " + (100 + i) + ".0 0"),
                "map sun=9");

        assertThat(result.times(SUN)).hasSize(12).startsWith(Instant.parse("2026-01-05T09:00:00Z"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date/Time (LST),air_ext\n2026-07-10 09:00,5",
                "time_lst,air_ext\n2026-07-10 09:00,5",
                "Date,Time (Local Standard Time),air_ext\n2026-07-10,09:00,5",
                "LST_DATE,LST_TIME,air_ext\n20260710,0900,5",
                "Year,Month,Day,Hour (LST),air_ext\n2026,7,10,9,5",
                "All times are in Local Standard Time.\ntime,air_ext\n2026-07-10 09:00,5",
                "time,air_ext\n2026-07-10 09:00 LST,5"
            })
    void localStandardTimeHasNoDaylightSaving(String file) {
        Result result = read(file + "\n", "zone America/Toronto");

        assertThat(result.times(AIR_EXT)).containsExactly(Instant.parse("2026-07-10T14:00:00Z"));
        assertThat(result.assumptions()).contains("local standard time", "-05:00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Time zone: Eastern Standard Time\ntime,air_ext,x", "time,air_ext,LST"})
    void aZonesNameInWindowsAndALandSurfaceTemperatureAreNoStandardTime(String header) {
        assertThat(read(header + "\n2026-07-10 09:00,5,7\n", "zone America/Toronto")
                        .times(AIR_EXT))
                .containsExactly(Instant.parse("2026-07-10T13:00:00Z"));
    }
}
