package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.read;
import static io.wallflux.thermal.series.Channel.AIR_EXT;
import static io.wallflux.thermal.series.Channel.T_EXT;
import static io.wallflux.thermal.series.Channel.T_INT;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.formats.file.Samples.Result;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up files with three readings, of which the second is flagged. */
class FlagsInFilesTest {
    private static String file(String names, String good, String bad) {
        return "time," + names + "\n2026-01-13T09:00Z," + good + "\n2026-01-13T09:10Z," + bad + "\n2026-01-13T09:20Z,"
                + good + "\n";
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Value,Status | 5,{ok} | 30,{overridden}",
                "Value,Status | 5,No failure | 30,OUTOFSERVICE",
                "Value,Status | 5,{unackedAlarm} | 30,questionable",
                "Value,StatusFlags | 5,1000 | 30,0010",
                "Value,StatusFlags | 5,\"{T,F,F,F}\" | 30,\"{F,F,F,T}\"",
                "Value,Quality | 5,192 | 30,0",
                "Value,Quality | 5,192 | 30,64",
                "Value,Quality | 5,true | 30,false",
                "Value,outOfService | 5,false | 30,true",
                "Value,Status,Out Of Service | 5,ok,0 | 30,ok,1",
                "Value,InAlarm,Fault,Overridden,OutOfService | 5,1,0,0,0 | 30,0,0,1,0",
                "Point,Value,Status,out-of-service | AI-1,5,ok,No | AI-1,30,ok,Yes",
                "Point,Value,Status,Reliability | AI-1,5,ok,no-fault-detected | AI-1,30,ok,open-loop",
                "t_int,Value,Value out of service | 20,5,FALSE | 20,30,TRUE",
                "Value | 5 {ok} @ def | 30 {overridden} @ 8",
                "Value | 5 °C {alarm} | 30 °C {down}"
            })
    void aFlagThatAFeedRefusesLeavesItsReadingOut(String names, String good, String bad) {
        Result result = read(file(names, good, bad), "map air_ext=" + (names.startsWith("Point") ? "AI-1" : "Value"));

        assertThat(result.values(AIR_EXT)).containsExactly(5.0, 5.0);
        assertThat(result.skipped()).isEqualTo(Map.of("bad-status", 1L));
    }

    @Test
    void flagsBesideEachOfSeveralValuesSpeakOfThatOne() {
        Result result =
                read(file("t_int,Status,OutOfService,t_ext,Status,OutOfService", "20,ok,0,5,ok,0", "20,ok,0,30,ok,1"));

        assertThat(result.values(T_INT)).hasSize(3);
        assertThat(result.values(T_EXT)).containsExactly(5.0, 5.0);
    }

    @Test
    void aCodeOfUnknownMeaningIsKeptAndPointedOut() {
        Result result = read(file("air_ext,Quality", "5,0", "6,2"));

        assertThat(result.values(AIR_EXT)).containsExactly(5.0, 6.0, 5.0);
        assertThat(result.assumptions()).contains("says '2' on line 3");
    }
}
