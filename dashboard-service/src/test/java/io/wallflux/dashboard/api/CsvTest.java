package io.wallflux.dashboard.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.runtime.http.Csv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", "\tx", "\rx", "  =1", "\u00a0=1", "＝1"})
    void textThatCouldStartAFormulaGetsAnApostrophe(String text) {
        assertThat(Csv.cell(text)).isEqualTo("\"'" + text + "\"");
    }

    @Test
    void otherTextIsOnlyQuoted() {
        assertThat(Csv.cell("North-east; 2\" =")).isEqualTo("\"North-east; 2\"\" =\"");
    }

    @Test
    void numbersArePlainAndWhatIsUnknownIsEmpty() {
        assertThat(Csv.cell(-2.5e-7)).isEqualTo("-0.00000025");
        assertThat(Csv.cell(3.2e7)).isEqualTo("32000000");
        assertThat(Csv.cell(Double.NaN)).isEmpty();
        assertThat(Csv.cell(null)).isEmpty();
    }
}
