package io.wallflux.events.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.iso9869.AverageResult;
import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Dynamics;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Model;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.settings.Tolerances;
import io.wallflux.thermal.window.Window;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinaryMessagesTest {
    private static final Instant START = Instant.parse("2026-01-12T00:00:00Z");
    private static final StreamSettings STREAM_SETTINGS = new StreamSettings(
            Settings.builder()
                    .method(Method.PAPER)
                    .step(Duration.ofMinutes(10))
                    .priors(new Priors(new Range(0.1, 2), null, null))
                    .fluxNoise(0.7)
                    .element(Element.ROOF)
                    .layers(List.of(new Layer(0.3, 320_000)))
                    .hold(Map.of(Channel.T_EXT, Duration.ofHours(2)))
                    .build(),
            Duration.ofDays(3),
            Duration.ofMinutes(30),
            0.28);

    @Test
    void seriesOfEveryKindSurviveBitForBit() {
        SplittableRandom random = new SplittableRandom(1);
        double[] odd = {
            Double.NaN, -0.0, 0, Double.MIN_VALUE, -Double.MAX_VALUE, Double.POSITIVE_INFINITY, 1e9, 0.1 + 0.2
        };
        List<DoubleSupplier> kinds = List.of(
                () -> random.nextInt(-4000, 4000) / 100.0,
                () -> (random.nextInt(4000) / 100.0 + random.nextInt(4000) / 100.0) / 2,
                () -> 20 + random.nextGaussian(),
                () -> odd[random.nextInt(odd.length)]);
        for (int trial = 0; trial < 2000; trial++) {
            DoubleSupplier usual = kinds.get(trial % kinds.size());
            double[] values = DoubleStream.generate(
                            () -> (random.nextInt(10) == 0 ? kinds.get(random.nextInt(4)) : usual).getAsDouble())
                    .limit(random.nextInt(40))
                    .toArray();
            MessageWriter out = new MessageWriter(MessageKind.BATCH, 2);
            SeriesCodec.write(out, values);

            double[] read = MessageReader.read(out.toBytes(), in -> {
                in.kind(MessageKind.BATCH);
                return SeriesCodec.read(in, values.length);
            });

            assertThat(Arrays.mismatch(read, values)).isEqualTo(-1);
        }
    }

    @Test
    void aSplitKeepsEveryReadingInOrderAndEachBatchSmall() {
        SplittableRandom random = new SplittableRandom(2);
        Readings.Builder all = Readings.builder();
        for (int i = 0; i < 90_000; i++) {
            all.add(Channel.values()[random.nextInt(1 + i % 6)], random.nextLong(1L << 41), random.nextGaussian());
        }

        Readings.Builder read = Readings.builder();
        Instant last = Instant.MIN;
        for (ReadingsMessage.Batch batch : ReadingsMessage.Batch.split(all.build())) {
            assertThat(batch.encode()).hasSizeLessThan(500_000);
            Readings part = ((ReadingsMessage.Batch) ReadingsMessage.decode(batch.encode())).readings();
            assertThat(part.first()).isAfter(last);
            last = part.last();
            part.traces().forEach((channel, trace) -> {
                for (int i = 0; i < trace.size(); i++) {
                    read.add(channel, trace.millis()[i], trace.values()[i]);
                }
            });
        }

        Map<Channel, Trace> found = read.build().traces();
        all.build().traces().forEach((channel, trace) -> {
            assertThat(found.get(channel).millis()).isEqualTo(trace.millis());
            assertThat(Arrays.mismatch(found.get(channel).values(), trace.values()))
                    .isEqualTo(-1);
        });
    }

    @Test
    void rule9TheLargestFitOfTheNoisiestReadingsStaysUnderKafkasLimit() {
        byte[] bytes = largestFit(List.of(), List.of()).encode();

        assertThat(bytes).hasSizeLessThan(950_000);
        assertThat(FitMessage.decode(bytes).fit().prediction()).isNotNull();
    }

    @Test
    void rule9SoDoesThatOfTenChannelsWithEveryFaultThatTheyCanHave() {
        List<Fault> faults = new ArrayList<>();
        for (Channel channel : Channel.values()) {
            Fault fault =
                    new Fault(channel, Fault.Kind.SILENT, START.plusMillis(1), START.plusMillis(2), 99_999, false);
            // Eight of each of three kinds, and twice over because the posterior repeats them.
            faults.addAll(Collections.nCopies(48, fault));
        }
        FitMessage message = largestFit(List.of(Channel.SUN, Channel.SUN_ON_WALL, Channel.SKY, Channel.WIND), faults);

        assertThat(message.encode()).hasSizeLessThan(1_000_000);
        assertThat(FitMessage.decode(message.encode()).window().blocks().values())
                .usingRecursiveComparison()
                .isEqualTo(message.window().blocks().values());
    }

    private static FitMessage largestFit(List<Channel> weather, List<Fault> faults) {
        SplittableRandom random = new SplittableRandom(3);
        Span span = Span.of(START, 60, WindowMessage.MOST_BLOCKS);
        Function<List<Channel>, Blocks> noise = channels -> {
            Map<Channel, double[]> values = new EnumMap<>(Channel.class);
            channels.forEach(channel -> values.put(
                    channel,
                    channel.isWeather()
                            ? random.doubles(span.samples(), channel.lowest(), channel.highest())
                                    .map(value -> Math.round(10 * value) / 10.0)
                                    .toArray()
                            : random.doubles(span.samples(), -90, 90).toArray()));
            return new Blocks(span, values);
        };
        List<Channel> all = new ArrayList<>(List.of(Channel.values()).subList(0, 6));
        all.addAll(weather);
        Window window = new Window(noise.apply(all), noise.apply(all.subList(0, 4)), Map.of(), faults, List.of());
        Prediction prediction = new Prediction(noise.apply(all.subList(4, 6)), noise.apply(all.subList(4, 6)));
        return new FitMessage(STREAM_SETTINGS, window, new Fit(fit().posterior(), new double[20], prediction));
    }

    @Test
    void aWallsSiteOrientationExposureAndZeroToleranceTravelWithItsData() {
        Settings settings = Settings.builder()
                .site(new Site(-33.9, 151.2))
                .azimuth(0.0)
                .tilt(35.0)
                .exposure(Exposure.SHELTERED)
                .tolerances(new Tolerances(0.05, 0.1, 0.0))
                .build();
        ReadingsMessage defined = new ReadingsMessage.Defined(
                new StreamSettings(settings, Duration.ofDays(3), Duration.ofHours(1), null));

        assertThat(ReadingsMessage.decode(defined.encode())).isEqualTo(defined);
    }

    /** The files are what version 1 wrote. Add to them; never change one. */
    @Test
    void rule10MessagesOfVersionOneAreStillRead() throws IOException {
        for (Map.Entry<String, Object> message : messages().entrySet()) {
            assertThat(decoder(message.getKey()).apply(frozen(message.getKey())))
                    .usingRecursiveComparison()
                    .withComparatorForType(Double::compare, Double.class)
                    .isEqualTo(message.getValue());
            assertThat(decoder(message.getKey()).apply(encode(message.getValue())))
                    .usingRecursiveComparison()
                    .withComparatorForType(Double::compare, Double.class)
                    .isEqualTo(message.getValue());
        }
    }

    /** A release's services must be able to read what today's write, while an upgrade is under way. */
    @Test
    void todaysMessagesAreTheFrozenBytesButForFieldsAddedToTheirJson() throws IOException {
        for (String name : List.of("batch", "defined", "deleted")) {
            assertThat(encode(messages().get(name))).as(name).isEqualTo(frozen(name));
        }
        for (String name : List.of("window", "fit")) {
            assertThat(encode(messages().get(name))).as(name).startsWith(Arrays.copyOf(frozen(name), 2));
            String text = new String(frozen(name), StandardCharsets.ISO_8859_1);
            byte[] afterJson = text.substring(text.lastIndexOf("]}") + 2).getBytes(StandardCharsets.ISO_8859_1);
            assertThat(encode(messages().get(name))).as(name).endsWith(afterJson);
        }
        String json = new String(encode(messages().get("window")), StandardCharsets.ISO_8859_1);
        assertThat(json).contains("\"terms\":{\"settings\"", "\"code\":\"slow-channel\",\"message\":\"Slow.\"");
    }

    /** Ids 1, 2, 4 and 7 make 150, which is 0x16 with more to come, then 1. */
    @ParameterizedTest
    @CsvSource({"00, ''", "3f, 0 1 2 3 4 5", "40, 6", "8001, 7", "9601, 1 2 4 7", "81808080808080808080 01, 0 70"})
    void aMaskOfChannelsIsAVarintOfAnyLength(String hex, String listed) {
        BitSet ids = new BitSet();
        Arrays.stream(listed.split(" ")).filter(id -> !id.isEmpty()).forEach(id -> ids.set(Integer.parseInt(id)));
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        ChannelMask.writeIds(ids, written::write);
        ByteBuffer bytes = ByteBuffer.wrap(HexFormat.of().parseHex(hex.replace(" ", "")));

        assertThat(written.toByteArray()).isEqualTo(bytes.array());
        assertThat(ChannelMask.readIds(bytes::get)).isEqualTo(ids);
        assertThat(bytes.hasRemaining()).isFalse();
    }

    @Test
    void aChannelOfALaterReleaseIsRefusedByItsId() {
        byte[] batch = HexFormat.of().parseHex("b101" + "80".repeat(10) + "01");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> ReadingsMessage.decode(batch))
                .withMessageContaining("70");
    }

    /** A stored hour holds up to 4,200 readings of every channel, however many channels there are. */
    @Test
    void storedReadingsAreNotHeldToTheLimitOfABatch() {
        Readings.Builder readings = Readings.builder();
        for (int i = 0; i < 50_000; i++) {
            readings.add(i % 2 == 0 ? Channel.T_INT : Channel.Q_EXT, i, i / 100.0);
        }

        assertThat(ReadingsCodec.decode(ReadingsCodec.encode(readings.build())))
                .usingRecursiveComparison()
                .isEqualTo(readings.build());
    }

    @Test
    void rule10AnUnknownVersionOrAnotherTopicsMessageIsRefusedByName() throws IOException {
        for (String name : messages().keySet()) {
            byte[] later = frozen(name);
            later[1] = 2;
            byte[] foreign = frozen(name.equals("fit") ? "window" : "fit");

            assertThatIllegalArgumentException()
                    .isThrownBy(() -> decoder(name).apply(later))
                    .withMessageContaining("Unknown version 2");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> decoder(name).apply(foreign))
                    .withMessageContaining("belong");
        }
    }

    @Test
    void damagedBytesRaiseNothingButAnIllegalArgumentAndAShortMessageAlwaysDoes() throws IOException {
        SplittableRandom random = new SplittableRandom(4);
        for (String name : messages().keySet()) {
            byte[] whole = frozen(name);
            for (int trial = 0; trial < 200; trial++) {
                byte[] cut = Arrays.copyOf(whole, random.nextInt(whole.length));
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> decoder(name).apply(cut));
                byte[] damaged = whole.clone();
                damaged[random.nextInt(whole.length)] = (byte) random.nextInt();
                assertThat(catchThrowable(() -> decoder(name).apply(damaged)))
                        .matches(thrown -> thrown == null || thrown instanceof IllegalArgumentException);
            }
        }
    }

    private static Map<String, Object> messages() {
        long time = START.toEpochMilli();
        Readings readings = Readings.builder()
                .add(Channel.T_INT, time, 18.4)
                .add(Channel.T_INT, time + 60_000, 18.45)
                .add(Channel.T_EXT, time, -0.5)
                .add(Channel.T_EXT, time + 60_000, 0)
                .add(Channel.Q_EXT, time + 1234, Math.PI)
                .build();
        return Map.of(
                "batch", new ReadingsMessage.Batch(readings),
                "defined", new ReadingsMessage.Defined(STREAM_SETTINGS),
                "deleted", new ReadingsMessage.Deleted(),
                "window", new WindowMessage(STREAM_SETTINGS, window()),
                "fit", new FitMessage(STREAM_SETTINGS, window(), fit()));
    }

    private static Window window() {
        return new Window(
                blocks(Channel.T_INT, 18.4, Double.NaN, 0.1 + 0.2),
                blocks(Channel.T_INT, Math.E, Math.PI, -Math.E),
                Map.of(Channel.T_INT, 0.02),
                List.of(new Fault(Channel.T_INT, Fault.Kind.SPIKE, START, START, 1, false)),
                List.of(new Warning("slow-channel", "Slow.")));
    }

    private static Fit fit() {
        Estimate r = new Estimate(0.31, 0.002, 0.306, 0.314, 0.29, 0.33);
        Posterior posterior = new Posterior(
                Method.PAPER,
                Model.HOMOGENEOUS,
                window().span(),
                Status.PROVISIONAL,
                "More data will help.",
                r,
                r,
                Estimate.UNKNOWN,
                null,
                4.5,
                List.of(new Contribution("noise", 0.01, false)),
                new AverageResult(0.3, null, null, null, false, List.of()),
                new Dynamics(0.4, 7.5),
                window().warnings(),
                window().faults(),
                List.of("One slab."));
        Prediction prediction =
                new Prediction(blocks(Channel.Q_INT, 35.125, 36, 37.001), blocks(Channel.Q_INT, 0.7, 0.7, 0.7));
        return new Fit(posterior, new double[] {Math.PI / 10, Math.E * 1e5}, prediction);
    }

    private static Blocks blocks(Channel channel, double... values) {
        return new Blocks(Span.of(START, 600, values.length), Map.of(channel, values));
    }

    private static byte[] encode(Object message) {
        if (message instanceof ReadingsMessage readings) {
            return readings.encode();
        }
        return message instanceof WindowMessage window ? window.encode() : ((FitMessage) message).encode();
    }

    private static Function<byte[], Object> decoder(String name) {
        return switch (name) {
            case "window" -> WindowMessage::decode;
            case "fit" -> FitMessage::decode;
            default -> ReadingsMessage::decode;
        };
    }

    static byte[] frozen(String name) throws IOException {
        try (InputStream file = BinaryMessagesTest.class.getResourceAsStream("/frozen/v1/" + name + ".hex")) {
            return HexFormat.of().parseHex(new String(file.readAllBytes(), StandardCharsets.US_ASCII).strip());
        }
    }
}
