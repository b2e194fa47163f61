package io.wallflux.events.binary;

import static io.wallflux.events.binary.BinaryMessagesTest.frozen;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.thermal.monitoring.MappingChange;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.window.Window;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The first version of the messages that carry a wall's history and its segments. Add to the files; never change one. */
class FrozenHistoryMessagesTest {
    private static final Instant MONDAY = Instant.parse("2026-01-12T00:00:00Z");

    /** Six hours to a segment, and Monday is day 20,465 since 1970. */
    private static final int SEGMENT = 4 * 20_465;

    @Test
    void aChangeOfMappingsAndAQuery() throws IOException {
        assertThat(ReadingsMessage.decode(frozen("remapped")))
                .isEqualTo(new ReadingsMessage.Remapped(List.of(Channel.Q_INT), List.of(Channel.AIR_EXT)));
        assertThat(ReadingsMessage.decode(frozen("query")))
                .isEqualTo(new ReadingsMessage.Query("first", MONDAY, MONDAY.plusSeconds(3600), true));
    }

    @Test
    void aPageOfTheHistory() throws IOException {
        HistoryPage page = HistoryPage.decode(frozen("page"));

        assertThat(page.query()).isEqualTo("first");
        assertThat(page.next()).isEqualTo(MONDAY.plusSeconds(3600));
        assertThat(page.extent().newest()).isEqualTo(Map.of(Channel.T_INT, MONDAY));
        assertThat(page.chunks().stream().map(ReadingsCodec::decode))
                .singleElement()
                .usingRecursiveComparison()
                .isEqualTo(Readings.builder()
                        .add(Channel.T_INT, MONDAY.toEpochMilli(), 18.4)
                        .build());
    }

    @Test
    void aWeek() throws IOException {
        WeekMessage week = WeekMessage.decode(frozen("week"));

        assertThat(week.mappings()).containsExactly(new MappingChange(MONDAY, true));
        assertThat(week.since()).isEqualTo(2923);
        assertThat(week.last()).isTrue();
        assertThat(week.hours().span()).isEqualTo(Span.of(MONDAY, 3600, 3));
        assertThat(week.hours().get(Channel.SUN)).containsExactly(0, Double.NaN, 12.5);
    }

    @Test
    void aWindowAndItsFitOnASegment() throws IOException {
        SegmentsInMemory segments = new SegmentsInMemory();
        segments.accept("w/s" + SEGMENT, frozen("segment"));

        Window window = WindowMessage.decode(frozen("segmented-window"), segments.of("w"))
                .window();
        FitMessage fit = FitMessage.decode(frozen("segmented-fit"), segments.of("w"));

        // A spline leaves a straight line as it is.
        double[] line = IntStream.range(0, 80).mapToDouble(i -> 18 + i / 8.0).toArray();
        assertThat(window.span()).isEqualTo(Span.of(MONDAY.minusSeconds(900), 300, 80));
        assertThat(window.blocks().get(Channel.T_INT)).containsExactly(line);
        assertThat(window.smoothed().get(Channel.T_INT)).containsExactly(line, within(1e-9));
        assertThat(window.noise()).isEqualTo(Map.of(Channel.T_INT, 0.02));
        assertThat(fit.window().span()).isEqualTo(Span.of(MONDAY, 300, 77));
        assertThat(fit.fit().parameters()).containsExactly(Math.PI / 10, Math.E * 1e5);
    }

    @Test
    void theListOfSentSegments() throws IOException {
        SentSegments sent = SentSegments.decode(frozen("sent-segments"));

        assertThat(sent.first()).isEqualTo(SEGMENT);
        assertThat(sent.checksums())
                .containsExactly(Segment.decode(frozen("segment")).checksum());
    }
}
