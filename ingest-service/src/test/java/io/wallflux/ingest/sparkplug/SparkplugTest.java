package io.wallflux.ingest.sparkplug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.protobuf.ByteString;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Mappings;
import io.wallflux.formats.payload.Origin;
import io.wallflux.formats.payload.Origin.Traffic;
import io.wallflux.formats.payload.PayloadReader;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.formats.payload.SparkplugMessage;
import io.wallflux.formats.payload.UnmappedSensors;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.StringJoiner;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.PropertyValue;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Template;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every payload is dated 09:30. */
class SparkplugTest {
    private static final long TIME = 1768210200_000L;

    private final Mappings mappings = new Mappings();
    private final UnmappedSensors unmapped = new UnmappedSensors(mappings);
    private final SparkplugSession session = new SparkplugSession();
    private SparkplugMessage last;
    private int sequence;

    @BeforeEach
    void mapTheTemperature() {
        map("");
    }

    @Test
    void dataAreReadByTheAliasAndUnitOfTheirBirth() {
        assertThat(born(with(temperature().setFloatValue(68), "engUnit", text("°F"))))
                .isEqualTo("09:30 20");

        assertThat(send(
                        "DDATA/n/d",
                        alias(7).setFloatValue(50),
                        alias(7).setFloatValue(41).setTimestamp(TIME - 60_000).setIsHistorical(true)))
                .isEqualTo("09:29 5; 09:30 10");
        assertThat(send("DDATA/n/d", alias(7).setIsNull(true))).isEqualTo("nothing");
        assertThat(send("DDATA/n/d", with(alias(7).setFloatValue(1), "engUnit", text("°C"))))
                .isEqualTo("09:30 1");
        assertThat(send("DDATA/n/d", alias(7).setFloatValue(2))).isEqualTo("09:30 2");
        assertThat(last.outOfStep()).isFalse();
        assertThat(send("DDATA/n/d", with(alias(7).setFloatValue(1), "engUnit", text("psi"))))
                .isEqualTo("1 wrong-unit");
    }

    @ParameterizedTest
    @CsvSource({"Int8, 251, -5", "Int8, -5, -5", "Int16, 65531, -5", "Int32, -5, -5", "UInt8, 100, 100"})
    void aWholeNumberTakesItsSignFromTheTypeInItsBirth(DataType type, int bits, int value) {
        born(temperature().setDatatype(type.getNumber()));
        assertThat(send("DDATA/n/d", alias(7).setIntValue(bits))).isEqualTo("09:30 " + value);
    }

    @ParameterizedTest
    @CsvSource({"192, 09:30 18.4", "0, 1 bad-quality", "500, 1 bad-quality"})
    void onlyAGoodQualityIsTaken(int code, String outcome) {
        born(temperature());
        PropertyValue.Builder quality = PropertyValue.newBuilder().setType(3).setIntValue(code);
        assertThat(send("DDATA/n/d", with(alias(7).setFloatValue(18.4f), "Quality", quality)))
                .isEqualTo(outcome);
    }

    @Test
    void beforeABirthOnlyWhatExplainsItselfIsRead() {
        assertThat(send("DDATA/n/d", alias(7).setFloatValue(20))).isEqualTo("1 no-birth");
        assertThat(last.outOfStep()).isTrue();
        assertThat(send("DDATA/n/d", temperature().setFloatValue(68))).isEqualTo("1 no-birth");
        assertThat(send("DDATA/n/d", with(temperature().setFloatValue(68), "engUnit", text("F"))))
                .isEqualTo("09:30 20");
        map(",\"unit\":\"F\"");
        assertThat(send("DDATA/n/d", temperature().setFloatValue(68))).isEqualTo("09:30 20");
        assertThat(send("DDATA/n/d", temperature().clearDatatype().setIntValue(251)))
                .isEqualTo("1 no-birth");
    }

    @ParameterizedTest
    @ValueSource(strings = {"DDEATH/n/d", "NDEATH/n", "NBIRTH/n"})
    void aDeathOrTheNodesNextBirthEndsADevicesAliases(String topic) {
        born(temperature());
        assertThat(send(topic, birthDeathSequence(3))).isEqualTo("nothing");
        assertThat(send("DDATA/n/d", alias(7).setFloatValue(20))).isEqualTo("1 no-birth");
    }

    @Test
    void theLateWillOfAnEarlierSessionAndOthersDeathsChangeNothing() {
        born(temperature());
        send("NDEATH/n", birthDeathSequence(2));
        send("NDEATH/other", birthDeathSequence(3));
        send("DDEATH/n/other");
        assertThat(send("DCMD/n/d", alias(7).setFloatValue(99))).isEqualTo("nothing");
        assertThat(send("DDATA/n/d", alias(7).setFloatValue(20))).isEqualTo("09:30 20");
    }

    @Test
    void aNewBirthReplacesTheAliasesAndSoDoesOneThatCannotBeRead() {
        born(temperature());
        send("DBIRTH/n/d", temperature().setAlias(8), temperature().setName("Other"));
        assertThat(send("DDATA/n/d", alias(7).setFloatValue(1), alias(8).setFloatValue(2)))
                .isEqualTo("09:30 2");
        assertThat(unmapped.find("Other", Instant.ofEpochMilli(TIME)))
                .extracting("name", "field", "value")
                .containsExactly(tuple("spBv1.0/g/DDATA/n/d", "Other", 1.0));

        assertThat(send("DBIRTH/n/d", new byte[] {0x12, 0x7f})).isEqualTo("1 malformed");
        assertThat(send("DDATA/n/d", alias(8).setFloatValue(2))).isEqualTo("1 no-birth");
    }

    @Test
    void anAliasThatTwoMetricsClaimNamesNeither() {
        send("DBIRTH/n/d", temperature().setName("Other"), temperature());
        assertThat(send("DDATA/n/d", alias(7).setFloatValue(1))).isEqualTo("1 no-birth");
    }

    @Test
    void aGapInTheSequenceIsNoticedButItsWrapIsNone() {
        born(temperature());
        for (int i = 0; i < 300; i++) {
            send("DDATA/n/d", alias(7).setFloatValue(1));
            assertThat(last.outOfStep()).isFalse();
        }
        sequence++;
        assertThat(send("DDATA/n/d", alias(7).setFloatValue(2))).isEqualTo("09:30 2");
        assertThat(last.outOfStep()).isTrue();
    }

    @Test
    void aTemplatesMembersAreMetricsAndItsDefinitionIsNot() {
        Metric.Builder member = Metric.newBuilder().setName("Temp");
        Template.Builder members = Template.newBuilder()
                .addMetrics(member.clone().setDatatype(DataType.Int16_VALUE).setIntValue(20));
        Metric.Builder room = alias(1).setName("Room").setDatatype(DataType.Template_VALUE);

        assertThat(born(room.clone().setTemplateValue(members.clone().setIsDefinition(true))))
                .isEqualTo("nothing");
        assertThat(born(room.setTemplateValue(members))).isEqualTo("09:30 20");
        assertThat(send(
                        "DDATA/n/d",
                        alias(1).setTemplateValue(Template.newBuilder().addMetrics(member.setIntValue(65535)))))
                .isEqualTo("09:30 -1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GZIP", "DEFLATE"})
    void aCompressedPayloadIsReadUpToALimit(String algorithm) throws IOException {
        assertThat(send(
                        "DBIRTH/n/d",
                        compressed(algorithm, payload(temperature().setFloatValue(20)))))
                .isEqualTo("09:30 20");
        assertThat(send("DDATA/n/d", compressed(algorithm, payload(alias(7).setStringValue("0".repeat(2 << 20))))))
                .isEqualTo("1 malformed");
    }

    @Test
    void theLongestSilentNodeIsForgottenWhenTheBirthsGrowTooLarge() {
        born(temperature());
        byte[] large = payload(Stream.iterate(0, i -> i < 10_000, i -> i + 1)
                .map(i -> alias(i).setName("m" + i))
                .toArray(Metric.Builder[]::new));
        for (int node = 0; node < 20; node++) {
            session.decode(SparkplugTopic.parse("spBv1.0/g/NBIRTH/" + node), large);
        }
        assertThat(send("DDATA/n/d", alias(7).setFloatValue(20))).isEqualTo("1 no-birth");
    }

    @ParameterizedTest
    @ValueSource(strings = {"spBv1.0/STATE/host", "spBv1.0/g/DDATA/n", "spBv1.0/g/NDATA/n/d", "spAv1.0/g/NDATA/n"})
    void otherTopicsAreNotSparkplugs(String topic) {
        assertThat(SparkplugTopic.parse(topic)).isNull();
    }

    private String born(Metric.Builder metric) {
        send("NBIRTH/n", birthDeathSequence(3));
        return send("DBIRTH/n/d", metric);
    }

    private String send(String topic, Metric.Builder... metrics) {
        return send(topic, payload(metrics));
    }

    private String send(String topic, byte[] payload) {
        last = session.decode(SparkplugTopic.parse("spBv1.0/g/" + topic), payload);
        ReadingCollector collector =
                new ReadingCollector(new Origin("mqtt", Traffic.UNFILTERED, TIME, null, null), TIME);
        new PayloadReader(mappings, unmapped).sparkplug(last, payload, collector);
        StringJoiner outcome = new StringJoiner("; ").setEmptyValue("nothing");
        for (ReadingCollector.WallReadings wall : collector.take()) {
            Trace trace = wall.readings().traces().get(Channel.T_INT);
            for (int i = 0; i < trace.size(); i++) {
                String time = Instant.ofEpochMilli(trace.millis()[i]).toString().substring(11, 16);
                outcome.add(time + " "
                        + BigDecimal.valueOf(trace.values()[i])
                                .round(new MathContext(12))
                                .stripTrailingZeros()
                                .toPlainString());
            }
        }
        collector.refusals().forEach(refusal -> outcome.add(refusal.count() + " " + refusal.reason()));
        return outcome.toString();
    }

    private void map(String further) {
        String sensor = "{\"name\":\"spBv1.0/g/DDATA/n/d\",\"field\":\"Room/Temp\"" + further + "}";
        mappings.put(Wall.parse("w", ("{\"sensors\":{\"t_int\":" + sensor + "}}").getBytes(StandardCharsets.UTF_8)));
    }

    private byte[] payload(Metric.Builder... metrics) {
        Payload.Builder payload = Payload.newBuilder().setTimestamp(TIME).setSeq(sequence++ % 256);
        Stream.of(metrics).forEach(payload::addMetrics);
        return payload.build().toByteArray();
    }

    private static byte[] compressed(String algorithm, byte[] payload) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        try (OutputStream out =
                algorithm.equals("GZIP") ? new GZIPOutputStream(body) : new DeflaterOutputStream(body)) {
            out.write(payload);
        }
        return Payload.newBuilder()
                .setUuid("SPBV1.0_COMPRESSED")
                .setBody(ByteString.copyFrom(body.toByteArray()))
                .addMetrics(Metric.newBuilder().setName("algorithm").setStringValue(algorithm))
                .build()
                .toByteArray();
    }

    private static Metric.Builder alias(int alias) {
        return Metric.newBuilder().setAlias(alias);
    }

    private static Metric.Builder temperature() {
        return alias(7).setName("Room/Temp").setDatatype(DataType.Float_VALUE);
    }

    private static Metric.Builder birthDeathSequence(int number) {
        return Metric.newBuilder()
                .setName("bdSeq")
                .setDatatype(DataType.Int64_VALUE)
                .setLongValue(number);
    }

    private static Metric.Builder with(Metric.Builder metric, String key, PropertyValue.Builder value) {
        return metric.setProperties(
                Payload.PropertySet.newBuilder().addKeys(key).addValues(value));
    }

    private static PropertyValue.Builder text(String text) {
        return PropertyValue.newBuilder().setType(DataType.String_VALUE).setStringValue(text);
    }
}
