package io.wallflux.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wallflux.events.GainEvent;
import io.wallflux.events.Json;
import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.SegmentedWindow;
import io.wallflux.events.binary.SentSegments;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.testing.Schemas;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.design.Assessment;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.UnsmoothedWindow;
import io.wallflux.thermal.window.Window;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DesignTopologyTest {
    private static final Readings READINGS =
            Simulation.of(Build.SOLID_BRICK.typical()).seed(1).begin().run(Duration.ofDays(3));
    private static final Window WINDOW = Preparation.prepare(READINGS, Settings.DEFAULTS);
    private static final Fit FIT = Inference.fit(WINDOW, Settings.DEFAULTS);

    private final TopologyTestDriver driver =
            new TopologyTestDriver(new DesignTopology().topology(Topics.DEFAULT, new SimpleMeterRegistry()));
    private final TestInputTopic<String, byte[]> fits = driver.createInputTopic(
            Topics.DEFAULT.name(Topic.FITS),
            Serdes.String().serializer(),
            Serdes.ByteArray().serializer());

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void rule5TheGainIsThatOfADirectAssessment() throws IOException {
        fits.pipeInput("w", new FitMessage(StreamSettings.DEFAULTS, WINDOW, FIT).encode());

        byte[] event = output(Topic.INFORMATION_GAIN).get(0);
        assertThat(Json.read(event, GainEvent.class))
                .isEqualTo(GainEvent.of("w", Assessment.of(WINDOW, Settings.DEFAULTS, FIT, Duration.ofDays(7))));
        Schemas.assertFits("information-gain", Json.MAPPER.readTree(event));
    }

    @Test
    void rule7WhatCannotBeReadOrAssessedIsRejectedAndRule9ADeletionTravelsOn() {
        fits.pipeInput("w", new WindowMessage(StreamSettings.DEFAULTS, WINDOW).encode());
        fits.pipeInput(
                "w",
                new FitMessage(StreamSettings.DEFAULTS, WINDOW, new Fit(FIT.posterior(), new double[1], null))
                        .encode());
        fits.pipeInput("w", (byte[]) null);

        assertThat(output(Topic.REJECTED))
                .map(event -> Json.read(event, Rejected.class).reason())
                .containsExactly("unreadable", "failed");
        assertThat(output(Topic.INFORMATION_GAIN)).singleElement().isNull();
    }

    @Test
    void aFitThatRestsOnSegmentsGivesTheSameGainAndADeletionClearsThem() {
        FitMessage fit = new FitMessage(StreamSettings.DEFAULTS, WINDOW, FIT);
        SentSegments.NONE.send(
                "w",
                new SegmentedWindow(StreamSettings.DEFAULTS, UnsmoothedWindow.of(READINGS, Settings.DEFAULTS)),
                (key, value) -> fits.pipeInput(key, key.equals("w") ? fit.encodeLike(value, null) : value));

        assertThat(Json.read(output(Topic.INFORMATION_GAIN).get(0), GainEvent.class))
                .isEqualTo(GainEvent.of("w", Assessment.of(WINDOW, Settings.DEFAULTS, FIT, Duration.ofDays(7))));
        fits.pipeInput("w", (byte[]) null);
        try (var left = driver.getKeyValueStore(DesignTopology.SEGMENTS).all()) {
            assertThat(left.hasNext()).isFalse();
        }
    }

    @Test
    void kafkasOwnExceptionsAreLeftToKafkaStreams() {
        TimeoutException timeout = new TimeoutException("The broker is away");
        Topology stage = StageTopology.of(
                Topics.DEFAULT,
                Topic.FITS,
                List.of(),
                List.of(),
                new SimpleMeterRegistry(),
                context -> (wall, record) -> context.attempt(wall, "The part failed", () -> {
                    throw new KafkaException(timeout);
                }));
        try (TopologyTestDriver failing = new TopologyTestDriver(stage)) {
            TestInputTopic<String, byte[]> input = failing.createInputTopic(
                    Topics.DEFAULT.name(Topic.FITS),
                    Serdes.String().serializer(),
                    Serdes.ByteArray().serializer());

            assertThatThrownBy(() -> input.pipeInput("w", new byte[0])).hasRootCause(timeout);
            assertThat(failing.producedTopicNames()).isEmpty();
        }
    }

    private List<byte[]> output(Topic topic) {
        return driver.createOutputTopic(
                        Topics.DEFAULT.name(topic),
                        Serdes.String().deserializer(),
                        Serdes.ByteArray().deserializer())
                .readValuesToList();
    }
}
