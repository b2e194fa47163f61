package io.wallflux.formats.payload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.formats.payload.Origin.Traffic;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Properties of the parsers, over seeded random cases. */
class PayloadPropertiesTest {
    private static final int CASES = 300;

    private final Random random = new Random(8428);
    private final SamplePayloads reader = new SamplePayloads();

    private static List<String> forms(Channel channel, long millis, double value, ZoneOffset zone) {
        String key = channel.key();
        String iso = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                Instant.ofEpochMilli(millis).atOffset(zone));
        return List.of(
                "{'wall':'w','time':'" + iso + "','" + key + "':" + value + "}",
                "[{'" + key + "':" + value + ",'time':" + millis + ",'wall':'w'}]",
                "[{'bn':'w/','bt':" + millis / 1000 + ",'t':" + millis % 1000 / 1e3 + ",'n':'" + key + "','v':" + value
                        + "}]",
                "{'metrics':[{'name':'m','tags':{'wall':'w'},'timestamp':" + millis + "000,'fields':{'" + key + "':"
                        + value + "}}]}",
                "m,wall=w " + key + "=" + value + " " + millis + "000000");
    }

    @Test
    void everyFormOfAReadingGivesItBackExactly() {
        for (int i = 0; i < CASES; i++) {
            Channel channel = Channel.values()[random.nextInt(Channel.values().length)];
            long millis =
                    SamplePayloads.NOON.toEpochMilli() - random.nextLong(1_000_000_000) * (i % 2 == 0 ? 1000 : 999);
            double value = random.nextDouble(channel.lowest(), channel.highest());
            for (String form : forms(channel, millis, value, ZoneOffset.ofTotalSeconds(1800 * random.nextInt(-3, 4)))) {
                Trace trace = reader.collector(Traffic.DEDICATED, SamplePayloads.bytes(form))
                        .take()
                        .get(0)
                        .readings()
                        .traces()
                        .get(channel);
                assertThat(trace.millis()).as(form).containsExactly(millis);
                assertThat(trace.values()).as(form).containsExactly(value);
            }
        }
    }

    @Test
    void damagedBytesGiveReadingsOrARefusalAndNeverAnException() {
        reader.map("mapped", "'t_int':{'name':'m','field':'t_int'}");
        byte[] pieces = "{}[],:\"\\ =\n-e9.\0ä".getBytes(UTF_8);
        for (int i = 0; i < 5 * CASES; i++) {
            for (String form : forms(Channel.T_INT, 1_768_210_200_000L, 18.4, ZoneOffset.UTC)) {
                byte[] payload = SamplePayloads.bytes(form);
                for (int slips = random.nextInt(1, 4); slips > 0; slips--) {
                    payload[random.nextInt(payload.length)] = pieces[random.nextInt(pieces.length)];
                }
                assertThat(SamplePayloads.outcome(reader.collector(Traffic.DEDICATED, payload)))
                        .as(new String(payload, UTF_8))
                        .isNotEqualTo("nothing");
            }
        }
    }

    @Test
    void aJsonLineCutAnywhereCostsNoOtherLine() {
        String cut = "{'wall':'w','time':'2026-01-12T09:30:00Z','q_int':35.25}";
        for (int length = 1; length < cut.length(); length++) {
            String payload = "{'wall':'w','time':1768210200,'t_ext':1}\r\n" + cut.substring(0, length)
                    + "\r\n{'wall':'w','time':1768210200,'t_int':2}\r\n";
            assertThat(reader.read(payload)).as(payload).isEqualTo("w 09:30 t_ext=1; w 09:30 t_int=2; 1 malformed");
        }
    }

    @Test
    void lineProtocolsEscapesAreUndoneAndASeriesNameReadsBack() throws BadRecordException {
        for (int i = 0; i < CASES; i++) {
            List<String> words = List.of(word(), word(), word(), word(), word());
            List<String> escaped = words.stream()
                    .map(word -> word.replaceAll("[,= \\\\]", "\\\\$0"))
                    .toList();
            String line = escaped.get(0) + "," + escaped.get(1) + "=" + escaped.get(2) + " " + escaped.get(3) + "=\""
                    + words.get(4).replaceAll("[\"\\\\]", "\\\\$0") + "\" 7";

            Metric metric = LineProtocol.parse(line, TimeUnit.SECONDS, 0);

            assertThat(metric.series().measurement()).as(line).isEqualTo(words.get(0));
            assertThat(metric.series().tags()).as(line).isEqualTo(Map.of(words.get(1), words.get(2)));
            assertThat(metric.fields().path(words.get(3)).textValue()).as(line).isEqualTo(words.get(4));
            assertThat(metric.time()).isEqualTo(7000);
            assertThat(LineProtocol.seriesNamed(metric.series().name())).isEqualTo(metric.series());
        }
    }

    private String word() {
        String letters = "ab,= \\\"é1";
        return random.ints(random.nextInt(1, 7), 0, letters.length())
                .mapToObj(at -> letters.substring(at, at + 1))
                .collect(Collectors.joining());
    }
}
