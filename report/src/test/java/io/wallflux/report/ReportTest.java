package io.wallflux.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.GainEvent;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.thermal.design.Gain;
import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.window.Window;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

class ReportTest {
    private static final String HOSTILE = "</title></style><script>alert(1)</script><img src=x onerror=\"y\">&amp;'";

    private final Window window = Walls.window(864);

    private static Document page(Report report) {
        return Jsoup.parse(report.html());
    }

    private Report report(Status status, Estimate c, List<Fault> faults) {
        return Report.of(Walls.posterior(window, status, c, "A sentence.", faults), window);
    }

    @Test
    void showsEachValueWithItsUnitAndBothIntervals() {
        Document page = page(Report.of(Walls.posterior(window), window));

        assertThat(page.select("#u .value, #u dd").eachText())
                .containsExactly("1.70 W/m²K", "1.60 to 1.81", "1.58 to 1.84");
        assertThat(page.select("#r .value, #r dd").eachText())
                .containsExactly("0.417 m²K/W", "0.392 to 0.444", "0.384 to 0.453");
        assertThat(page.select("#c .value, #c dd").eachText())
                .containsExactly("326 kJ/m²K", "298 to 357", "290 to 360");
        assertThat(page.text()).contains("12.0 K warmer", "Decrement factor 0.51, time shift 5.7 h");
    }

    /** By NIST's factors: 1 Btu/(h·ft²·°F) is 5.678263 W/m²K, and 1 Btu/(ft²·°F) is 20.442 kJ/m²K. */
    @Test
    void convertsToUsUnits() {
        Document page = page(Report.of(Walls.posterior(window), window).units(Units.US));

        assertThat(page.select(".value").eachText())
                .containsExactly("0.300 Btu/(h·ft²·°F)", "2.37 h·ft²·°F/Btu", "16.0 Btu/(ft²·°F)");
        assertThat(page.text()).contains("21.6 °F warmer").doesNotContain("m²");
        assertThat(page.expectFirst("figure").select("text.y").eachText()).contains("40", "60");
    }

    @Test
    void withholdsABestFitThatTheVerdictDoesNotStandBehind() {
        Report report = report(Status.UNIDENTIFIABLE, Walls.C, List.of());

        assertThat(page(report).select(".value").eachText()).allMatch(text -> text.startsWith("unknown"));
        assertThat(report.text()).contains("1.6 to 1.8 W/m²K").doesNotContain("1.70");
    }

    @Test
    void showsALowerBoundAsOneAndDrawsNoJointPosterior() {
        Document page =
                page(report(Status.CONVERGED, new Estimate(null, null, 143_000.0, null, null, null), List.of()));

        assertThat(page.select("#c .value, #c dd").eachText()).containsExactly("unknown kJ/m²K", "at least 140");
        assertThat(page.text()).contains("no joint posterior").doesNotContain("95 % region");
    }

    @Test
    void roundsAVeryNarrowIntervalOutward() {
        Estimate narrow = new Estimate(320_420.0, 5.0, 320_410.0, 320_430.0, null, null);

        assertThat(page(report(Status.CONVERGED, narrow, List.of()))
                        .select("#c dd")
                        .text())
                .isEqualTo("320.4 to 320.5");
    }

    @Test
    void addsTheBudgetAsSquaresAndListsEachCriterion() {
        assertThat(page(Report.of(Walls.posterior(window), window))
                        .select("tbody tr")
                        .eachText())
                .contains(
                        "Noise in the readings ±5.9 % 36 %",
                        "Together, for sensors that read true ±5.9 %",
                        "Together, with calibration ±9.8 %",
                        "Long enough 72.0 h yes",
                        "A sentence. 10 % no",
                        "Steady unknown cannot tell");
    }

    @Test
    void keepsUsersTextAsTextAndFetchesNothing() {
        Document page = page(Report.of(Walls.posterior(window, Status.CONVERGED, Walls.C, HOSTILE, List.of()), window)
                .title(HOSTILE)
                .gain(Walls.gain(window, HOSTILE + "!"))
                .input(List.of(HOSTILE), List.of(HOSTILE)));

        assertThat(page.select("script, img, [onerror], [src], a")).isEmpty();
        assertThat(page.select("[href]").eachAttr("href")).containsExactly("data:,");
        assertThat(page.expectFirst("style").data()).doesNotContain("url(", "@import");
        assertThat(page.title()).startsWith(HOSTILE);
        assertThat(page.select("h1, .verdict p, li").eachText()).hasSize(6).containsOnly(HOSTILE);
    }

    @Test
    void keepsControlCharactersFromTheTerminal() {
        String text = Report.of(Walls.posterior(window), window)
                .title("a\u001b[2Jb\nc")
                .text();

        assertThat(text).startsWith("a [2Jb c\n");
    }

    @Test
    void givesTheAdviceWithItsHours() {
        Report report = Report.of(Walls.posterior(window), window).gain(Walls.gain(window, "Another one."));

        assertThat(report.text()).contains("Keep measuring for about another 44 hours. Another one.");
    }

    @Test
    void saysNothingTwiceInTheAdvice() {
        Gain.Advice stop = new Gain.Advice(Gain.Action.STOP, 0.0, "A sentence. The sensors can come down.");
        Gain gain = new Gain(window.span(), null, null, List.of(), List.of(), stop);
        Report report = Report.of(Walls.posterior(window), window).gain(GainEvent.of("wall", gain));

        assertThat(report.text()).containsOnlyOnce("The sensors can come down.");
    }

    @Test
    void leavesOutTheWarningThatIsTheVerdict() {
        ObjectNode event = Json.MAPPER.valueToTree(Walls.posterior(window));
        List<Warning> warnings = List.of(new Warning("a", "The cause.").asReason(), new Warning("b", "Another."));
        event.put("reason", "The cause.").set("warnings", Json.MAPPER.valueToTree(warnings));
        Report report = Report.of(Json.read(Json.write(event), PosteriorEvent.class), window);

        assertThat(List.of(report.text(), page(report).text()))
                .allSatisfy(
                        text -> assertThat(text).containsOnlyOnce("The cause.").contains("Another."));
    }

    /** 10 m/s is 22.37 mph, and 1 Btu/(h·ft²) is 3.1546 W/m². */
    @Test
    void showsTheWeatherApartFromTheTemperaturesInEitherUnits() {
        Map<Channel, double[]> values = new EnumMap<>(window.blocks().values());
        values.put(Channel.WIND, DoubleStream.generate(() -> 10).limit(864).toArray());
        values.put(
                Channel.SKY,
                IntStream.range(0, 864)
                        .mapToDouble(i -> i < 432 ? 315.46 : Double.NaN)
                        .toArray());
        Window outdoors =
                new Window(new Blocks(window.span(), values), window.smoothed(), Map.of(), List.of(), List.of());
        Report report = Report.of(Walls.posterior(window), outdoors);

        assertThat(report.text()).contains("Sky radiation averaged 315 W/m² (50 % of blocks)", "10.0 m/s");
        Document page = page(report.units(Units.US));
        assertThat(page.text()).contains("100 Btu/(h·ft²)", "22.4 mph", "Wind speed, mph");
        assertThat(page.expectFirst("figure").text()).doesNotContain("Wind", "Sky");
        assertThat(Report.of(Walls.posterior(window), window).html()).doesNotContain("Weather");
    }

    @Test
    void sumsUpManyFaultsOfOneKind() {
        List<Fault> spikes = IntStream.range(0, 50)
                .mapToObj(hour -> Walls.START.plusSeconds(3600L * hour))
                .map(time -> new Fault(Channel.T_INT, Fault.Kind.SPIKE, time, time, 2, false))
                .toList();

        assertThat(page(report(Status.CONVERGED, Walls.C, spikes)).select("li").eachText())
                .contains(
                        "Inside surface (t_int) spiked 50 times from 13 Jan 2025 00:00 to 15 Jan 2025 01:00 UTC; 100 readings left out.");
    }

    /** The flux alternates between 30 and 31, so only its means over pairs lie in the band. */
    @Test
    void comparesThePredictionWithMeansOverItsOwnBlocks() {
        Span halfHours = Span.of(Walls.START.plusSeconds(1800), 1800, 4);
        Prediction prediction = new Prediction(
                new Blocks(halfHours, Map.of(Channel.Q_INT, new double[] {30.5, 30.5, 30.5, 32.5})),
                new Blocks(halfHours, Map.of(Channel.Q_INT, new double[] {0.1, 0.1, 0.1, 0.1})));

        assertThat(page(Report.of(Walls.posterior(window), window).prediction(prediction))
                        .select("tbody tr")
                        .eachText())
                .contains("Inside flux 75 % 1.0");
    }

    @Test
    void staysSmallForAYearAndMarksAGapOfOneBlock() {
        Window year = Walls.window(105_120);
        year.blocks().get(Channel.T_EXT)[50_000] = Double.NaN;
        String html = Report.of(Walls.posterior(year), year).html();

        assertThat(html.length()).isLessThan(80_000);
        Element temperatures = Jsoup.parse(html).expectFirst(".plot");
        assertThat(temperatures.select("path.gaps")).hasSize(1);
        assertThat(temperatures.expectFirst("path.line.blue").attr("d").chars().filter(c -> c == 'M'))
                .hasSize(2);
        assertThat(temperatures.select("text.x").eachText()).startsWith("Feb 2025", "Apr 2025");
    }

    @Test
    void drawsASingleBlockAndChannelsWithoutValues() {
        Window one = Walls.window(1);
        one.blocks().get(Channel.Q_INT)[0] = Double.NaN;
        String html = Report.of(Walls.posterior(one), one).html();

        assertThat(html).doesNotContain("NaN", "Infinity", "unknown%");
        assertThat(Jsoup.parse(html).expectFirst(".plot path.red").attr("d")).matches("M1000,\\d+h0");
    }
}
