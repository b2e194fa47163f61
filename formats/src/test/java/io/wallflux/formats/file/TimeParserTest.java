package io.wallflux.formats.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.formats.time.TimeParser;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeParserTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2016-03-18T21:05:00Z",
                "2016-03-18 21:05",
                "2016-03-18t21:05:00,000z",
                "2016-03-18T22:05:00+01:00",
                "2016-03-18 16:05:00-0500",
                "2016-03-18 23:05:00+02",
                "2016-03-19T02:35+05:30[Asia/Kolkata]",
                "2016-03-18 22:05:00 +0100 CET",
                "2016-03-18 17:05:00 EDT",
                "2016-03-18 22:05 GMT+1",
                "2016/3/18 21:05",
                "2016/3/18 21:5:0",
                "2016.03.18. 21:05",
                "2016-03-18_21-05-00",
                "20160318T210500Z",
                "20160318210500",
                "201603182105",
                "20160318 2105",
                "18/03/2016 21:05",
                "18.3.2016 21.05.00",
                "18. 03. 2016. 21:05:00",
                "18-03-2016 21h05",
                "18.03.2016, 21:05 Uhr",
                "3/18/2016 9:05 PM",
                "03/18/2016 09:05:00  pm",
                "18/3/2016 9:05:00 p.\u00a0m.",
                "3/18/2016, 9:05\u202fPM",
                "18Mar16 21:05",
                "18MAR2016:21:05:00",
                "18-Mar-16 9:05:00 PM UTC",
                "18 March 2016 at 21:05",
                "Mar 18, 2016 9:05 PM",
                "March 18th, 2016 21:05",
                "Fri, 18 Mar 2016 21:05:00 GMT",
                "Fri Mar 18 21:05:00 2016",
                "Fri Mar 18 22:05:00 CET 2016",
                "Fri Mar 18 2016 22:05:00 GMT+0100 (Central European Standard Time)",
                "18. März 2016 21:05",
                "18 mars 2016 21:05",
                "18 de marzo de 2016 21:05",
                "18-mrt-2016 21:05",
                "2016年3月18日 21時05分",
                "2016/3/18 下午9:05:00",
                "2016. 3. 18. 오후 9:05:00",
                "1458335100",
                "1458335100.0",
                "1458335100000",
                "1458335100000000",
                "1458335100000000000",
                "1.4583351E+9",
                "42447.878472222",
                "42447,87847"
            })
    void everySpellingGivesTheSameInstant(String time) {
        assertThat(Samples.read("time;t_int\n" + time + ";18\n").summary().first())
                .isEqualTo(Instant.parse("2016-03-18T21:05:00Z"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2016-03-19 12:00 AM", "2016-03-18 24:00:00", "2016-03-19", "2016-03-19 12 am"})
    void midnightHasSeveralSpellings(String time) {
        assertThat(Samples.read("time;t_int\n" + time + ";18\n").summary().first())
                .isEqualTo(Instant.parse("2016-03-19T00:00:00Z"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2016-02-30 10:00",
                "2016-03-18 25:00",
                "2016-03-18 21:60",
                "2016-03-18 13:05 AM",
                "2016-03-18 21:0",
                "2016-03-18 21",
                "2016-03-1x",
                "31/31/2016",
                "18 Foo 2016",
                "18 listopad 2016",
                "17.989",
                "1.234.567",
                "86400",
                "21:05:00",
                "2016-03-18 21:05;18",
                "1e99999",
                "0001-01-01 00:00:00",
                "2016-03-18 9:05 xyz"
            })
    void whatIsOnlyPartlyATimeIsNone(String text) {
        assertThat(TimeParser.parse(text)).isNull();
    }
}
