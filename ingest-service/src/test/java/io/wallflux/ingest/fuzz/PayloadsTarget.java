package io.wallflux.ingest.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Mappings;
import io.wallflux.formats.payload.Origin;
import io.wallflux.formats.payload.PayloadReader;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.formats.payload.UnmappedSensors;
import io.wallflux.ingest.sparkplug.SparkplugSession;
import io.wallflux.ingest.sparkplug.SparkplugTopic;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** JSON of every form, line protocol and bare values, each with and without mappings; and Sparkplug conversations. */
public final class PayloadsTarget {
    /** An input that starts with this is a run of Sparkplug messages: a topic's index, a length and a payload. */
    static final byte SPARKPLUG = 0;

    static final List<String> SPARKPLUG_TOPICS =
            List.of("NBIRTH/n", "DBIRTH/n/d", "NDATA/n", "DDATA/n/d", "DDEATH/n/d", "NDEATH/n", "NCMD/n");

    private static final List<Wall> WALLS =
            List.of(wall("presets", """
                    'air_int': {'name': 's', 'preset': 'zigbee2mqtt'}, 't_int': {'name': 's', 'preset': 'tasmota'},
                    't_ext': {'name': 's', 'preset': 'esphome'}, 'air_ext': {'name': 's', 'preset': 'tasmota', 'field': '01B7'},
                    'q_int': {'name': 's', 'preset': 'things-stack', 'field': 'flux'},
                    'q_ext': {'name': 's', 'preset': 'chirpstack', 'field': 'flux'}"""), wall("pointers", """
                    't_int': {'name': 's', 'field': '/rows/*/temp', 'time': '/rows/*/at', 'zone': 'Europe/Paris'},
                    't_ext': {'name': 's/Hall', 'field': 'temperature'}, 'air_int': {'name': 's', 'field': 'ZoneTemp'},
                    'air_ext': {'name': 'AHU-1/OAT', 'scale': 0.1}, 'wind': {'name': 's', 'field': '/Hall/values/temperature'},
                    'q_int': {'name': 'modbus,slave_id=7', 'field': 'plate', 'unit': 'mV', 'sensitivity': 60}"""), wall("sparkplug", """
                    't_int': {'name': 'spBv1.0/g/DDATA/n/d', 'field': 'Room/Temp'},
                    'sun': {'name': 'spBv1.0/g/NDATA/n', 'field': 'Temp', 'unit': 'W/m2'}"""));

    private PayloadsTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Mappings mappings = new Mappings();
        WALLS.forEach(mappings::put);
        UnmappedSensors unmapped = new UnmappedSensors(mappings);
        PayloadReader reader = new PayloadReader(mappings, unmapped);
        if (input.length > 0 && input[0] == SPARKPLUG) {
            converse(reader, ByteBuffer.wrap(input, 1, input.length - 1));
        } else {
            read(input, collector -> reader.json(input, collector));
            read(input, collector -> reader.lines(input, TimeUnit.SECONDS, collector));
            read(input, collector -> reader.message("s", null, input, collector));
            read(input, collector -> reader.message("gateway/telemetry", null, input, collector));
        }
        unmapped.find("", Outcomes.NOW);
    }

    private static void converse(PayloadReader reader, ByteBuffer messages) {
        SparkplugSession session = new SparkplugSession();
        while (messages.remaining() >= 2) {
            String topic = "spBv1.0/g/" + SPARKPLUG_TOPICS.get(Math.floorMod(messages.get(), SPARKPLUG_TOPICS.size()));
            byte[] payload = new byte[Math.min(messages.get() & 0xFF, messages.remaining())];
            messages.get(payload);
            read(
                    payload,
                    collector ->
                            reader.sparkplug(session.decode(SparkplugTopic.parse(topic), payload), payload, collector));
        }
    }

    private static void read(byte[] input, Consumer<ReadingCollector> reader) {
        long now = Outcomes.NOW.toEpochMilli();
        ReadingCollector collector =
                new ReadingCollector(new Origin("fuzz", Origin.Traffic.DEDICATED, now, null, null), now);
        reader.accept(collector);
        Outcomes.check(collector, input);
    }

    private static Wall wall(String id, String sensors) {
        return Wall.parse(
                id, ("{'sensors': {" + sensors + "}}").replace('\'', '"').getBytes(UTF_8));
    }
}
