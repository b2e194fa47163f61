package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.read;
import static io.wallflux.formats.file.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.thermal.series.Channel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Units and statuses that a file states are followed or refused, and never passed over. */
class StatedUnitsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "A (C),B (VAC)",
                "A,B [nV]",
                "A,B (mW/cm²)",
                "A,B (V x10)",
                "A (C),B (Spg)",
                "A,B_mVpp",
                "A,B\nTS,degC,Spannung"
            })
    void aUnitThatIsNotUnderstoodIsRefused(String header) {
        String file = "time," + header + "\n2026-01-13 09:30,18,1.5\n";

        assertThat(refusal(file, "map q_int=3", "sensitivity q_int=60")).hasMessageContaining("--unit q_int=");
        assertThat(read(file, "map q_int=3", "sensitivity q_int=60", "unit q_int=mV")
                        .values(Channel.Q_INT))
                .containsExactly(25.0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"B (north) | 41", "B (avg) | 41", "B (45°) | 41", "B (Temp °F) | 5", "B °F Ch2 | 5"})
    void aLabelIsNoUnitButAUnitAmongWordsIs(String name, double value) {
        assertThat(read("time,A (C)," + name + "\n2026-01-13 09:30,18,41\n", "map t_ext=3")
                        .values(Channel.T_EXT)
                        .get(0))
                .isCloseTo(value, within(1e-9));
    }

    @Test
    void aFactorInAHeadingNeedsAScale() {
        String file = "time,T (0.1 °C)\n2026-01-13 09:30,50\n";

        assertThat(refusal(file, "map t_ext=2")).hasMessageContaining("--scale");
        assertThat(read(file, "map t_ext=2", "scale t_ext=0.1").values(Channel.T_EXT))
                .containsExactly(5.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t_int,Status,t_ext,Status", "t_int,t_int quality,t_ext,T_ext_Status"})
    void aStatusSpeaksOfItsOwnColumn(String names) {
        Samples.Result result =
                read("time," + names + "\n2026-01-13 09:30,18,ok,4,Bad\n2026-01-13 09:40,0,fault,5,no fault\n");

        assertThat(result.values(Channel.T_INT)).containsExactly(18.0);
        assertThat(result.values(Channel.T_EXT)).containsExactly(5.0);
    }

    @Test
    void aStatusOfNoOneColumnIsPointedOut() {
        Samples.Result result = read("time,t_int,t_ext,Status\n2026-01-13 09:30,18,4,offline\n");

        assertThat(result.readings()).hasSize(2);
        assertThat(result.assumptions()).contains("'offline' on line 2");
    }
}
