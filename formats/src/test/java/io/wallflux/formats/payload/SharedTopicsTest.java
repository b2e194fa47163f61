package io.wallflux.formats.payload;

import static io.wallflux.formats.payload.SamplePayloads.bytes;
import static io.wallflux.formats.payload.SamplePayloads.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wallflux.events.estate.EstateInputs;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Origin.Traffic;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up messages of several devices under one name. 1768210200 is 09:30 UTC on the day of arrival. */
class SharedTopicsTest {
    private static final long START = 1768210200;
    private static final String DATED = "'name':'s','field':'t','time':'ts'";

    private final SamplePayloads reader = new SamplePayloads();

    /** What each of so many messages yields, ten seconds apart, with further fields by its number. */
    private List<String> send(int messages, IntFunction<String> fields) {
        return IntStream.range(0, messages)
                .mapToObj(i -> reader.read("{'ts':" + (START + 10L * i) + ",'t':5," + fields.apply(i) + "}"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'model':'TH','id':#               | {"id": "0"}
            'deviceId':'d#'                   | {"deviceId": "d0"}
            'Serial_Number':#                 | {"Serial_Number": "0"}
            'mac':'a4:c1:#','rssi':-70        | {"mac": "a4:c1:0"}
            'id':7,'channel':#                | {"channel": "0"}
            'device':{'name':'d#'}            | {"/device/name": "d0"}
            'id':'message-@','sensor_id':#    | {"sensor_id": "0"}
            """)
    void twoDevicesAreRefusedWithTheWhereThatChoosesOne(String fields, String where) {
        IntFunction<String> inTurn = i -> fields.replace("#", "" + i % 2).replace("@", "" + i);
        reader.map("w", "'air_ext':{" + DATED + "}");

        assertThat(send(20, inTurn).subList(3, 20)).containsOnly("1 several-devices");
        assertThat(reader.collector(Traffic.UNFILTERED, bytes("{'ts':" + START + ",'t':5," + inTurn.apply(0) + "}"))
                        .refusals())
                .singleElement()
                .satisfies(refusal -> assertThat(refusal.message()).endsWith("such as " + where));

        reader.map("w", "'air_ext':{" + DATED + ",'where':" + where + "}");
        assertThat(send(4, inTurn))
                .containsExactly("w 09:30 air_ext=5", "1 unmapped", "w 09:30 air_ext=5", "1 unmapped");
    }

    @Test
    void aCrowdOfDevicesThatTakeTurnsIsNoticedInItsSecondRound() {
        reader.map("w", "'air_ext':{" + DATED + "}");

        assertThat(send(200, i -> "'id':" + i % 60).subList(61, 200)).containsOnly("1 several-devices");
    }

    @Test
    void aWhereThatTwoDevicesMeetIsNoExcuseButAnEmptyOneIs() {
        reader.map("w", "'air_ext':{" + DATED + ",'where':{'model':'TH'}}");
        assertThat(send(4, i -> "'model':'TH','id':" + i % 2)).endsWith("1 several-devices");

        reader.map("w", "'air_ext':{" + DATED + ",'where':{}}");
        assertThat(send(9, i -> "'id':" + i % 2)).allMatch(outcome -> outcome.endsWith("air_ext=5"));
    }

    @Test
    void oneDeviceIsNeverTakenForSeveral() {
        List<IntFunction<String>> feeds = List.of(
                i -> "'id':'message-" + i + "'",
                i -> "'id':" + i % 256,
                i -> "'id':" + (i < 300 ? 11 : 87), // Its battery was changed.
                i -> "'id':" + (i == 300 ? 87 : 11), // One bit error.
                i -> "'room':" + (20 + i % 2) + ",'sensor':" + (0.5 + i % 2),
                i -> "'id':11,'rssi':-90,'channel':" + i % 8,
                i -> "'id':11,'gateway_id':" + i % 2 + ",'gateway':{'id':" + i % 2 + "}");
        for (IntFunction<String> feed : feeds) {
            reader.map("w", "'air_ext':{" + DATED + "}");
            for (int sending = 0; sending < 2; sending++) {
                assertThat(send(600, feed)).as(feed.apply(1)).allMatch(outcome -> outcome.endsWith("air_ext=5"));
            }
        }
    }

    @Test
    void theMappedValueIsNoNameWhateverItsKey() {
        reader.map("w", "'air_ext':{'name':'s','field':'sensor','time':'ts'}");

        assertThat(send(9, i -> "'sensor':" + i % 2)).allMatch(outcome -> outcome.contains("air_ext="));
    }

    @Test
    void batchesThatRepeatRowsAreNotDevicesButRowsWithIdsAre() {
        reader.map("w", "'air_ext':{'name':'s','field':'/r/*/t'}");
        String rows = "{'id':%d,'r':[{'ts':1768210200,'t':1},{'ts':1768210260,'t':2}]}";
        reader.read(rows.formatted(1));
        assertThat(reader.read(rows.formatted(2))).isEqualTo("w 09:30 air_ext=1; w 09:31 air_ext=2");

        String devices = "{'r':[{'id':1,'ts':%1$d,'t':1},{'id':2,'ts':%1$d,'t':2}]}";
        reader.map("w", "'air_ext':{'name':'s','field':'/r/*/t'}");
        reader.read(devices.formatted(START));
        reader.read(devices.formatted(START + 60));
        assertThat(reader.read(devices.formatted(START + 120))).isEqualTo("2 several-devices");
    }

    @Test
    void theOtherDeviceIsForgottenADayAfterItFallsSilent() {
        RecentDevices devices = new RecentDevices();
        long day = Duration.ofDays(1).toMillis();
        IntStream.range(0, 4).forEach(i -> devices.overlapping("d" + i % 2, i, i));

        assertThat(devices.overlapping("d0", day, day)).containsExactly("d0", "d1");
        assertThat(devices.overlapping("d0", day + 3, day + 3)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'field':'t','where':{'id':11}                | {'id':'11','t':1}                             | w 12:00 t_int=1
            'field':'t','where':{'id':'11'}              | {'id':11.0,'t':1}                             | w 12:00 t_int=1
            'field':'t','where':{'id':11}                | {'id':'011','t':1}                            | 1 unmapped
            'field':'t','where':{'id':11}                | {'t':1}                                       | 1 unmapped
            'field':'t','where':{'id':11}                | {'id':87,'door':1}                            | 1 unmapped
            'field':'t','where':{'id':11}                | {'id':11,'door':1}                            | 1 missing-value
            'field':'t','where':{'id':11,'ok':true}      | {'id':11,'ok':false,'t':1}                    | 1 unmapped
            'field':'t','where':{'id':11}                | [{'id':87,'t':2},{'id':11,'t':1}]             | w 12:00 t_int=1; 1 unmapped
            'field':'/r/*/t','where':{'id':11}           | {'id':3,'r':[{'id':87,'t':2},{'id':11,'t':1}]} | w 12:00 t_int=1
            'field':'/r/*/t','where':{'/r/*/id':11}      | {'r':[{'id':87,'t':2},{'id':11,'t':1}]}       | w 12:00 t_int=1
            'field':'/r/*/t','where':{'site':'a'}        | {'site':'a','r':[{'t':1}]}                    | w 12:00 t_int=1
            'field':'t','where':{'id':11}                | {'ts':1768210200000,'values':{'id':11,'t':1}} | w 09:30 t_int=1
            """)
    void whereTakesOnlyWhatHasItsValues(String sensor, String payload, String outcome) {
        assertThat(reader.map("w", "'t_int':{'name':'s'," + sensor + "}").read(payload))
                .isEqualTo(outcome);
    }

    @Test
    void wallsAndChannelsShareATopicAndItsOtherDevicesStayListed() {
        reader.map("a", "'t_int':{" + DATED + ",'where':{'id':0}},'t_ext':{" + DATED + ",'where':{'id':1}}");
        reader.map("b", "'air_ext':{" + DATED + ",'where':{'id':1}}");

        assertThat(send(3, i -> "'id':" + i))
                .containsExactly("a 09:30 t_int=5", "a 09:30 t_ext=5; b 09:30 air_ext=5", "1 unmapped");
        assertThat(reader.unmapped.find("/t", SamplePayloads.NOON))
                .extracting("field")
                .contains("/t");
    }

    @Test
    void aMetricsTagsAndFieldsTellItsDevicesApart() {
        reader.map("a", "'t_int':{'name':'modbus','field':'t'}");
        reader.map("b", "'t_int':{'name':'modbus','field':'t','where':{'slave_id':8,'bank':1}}");
        ReadingCollector collector = SamplePayloads.collector(Traffic.SHARED);

        new PayloadReader(reader.mappings, reader.unmapped).lines(bytes("""
                modbus,slave_id=7 t=1,bank=1 1768210200
                modbus,slave_id=8 t=2,bank=1 1768210260
                modbus,slave_id=7 t=3,bank=1 1768210320
                modbus,slave_id=8 t=4,bank=1 1768210380
                modbus,slave_id=8 t=5,bank=2 1768210440"""), TimeUnit.SECONDS, collector);

        assertThat(outcome(collector)).endsWith("a 09:32 t_int=3; b 09:31 t_int=2; b 09:33 t_int=4; 2 several-devices");
    }

    @Test
    void aWhereThatCannotBeAppliedIsNotIgnored() {
        reader.map("w", "'t_int':{'name':'urn:x','where':{'id':11}}");

        assertThat(outcome(reader.posted("[{'n':'urn:x','v':1}]"))).isEqualTo("1 missing-value");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "11",
                "'id=11'",
                "[]",
                "{'id':null}",
                "{'id':[1]}",
                "{'id':{}}",
                "{'':1}",
                "{'id':9007199254740993}"
            })
    void aWhereOfAnotherFormIsRefusedByName(String where) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reader.map("w", "'t_int':{'name':'s','where':" + where + "}"))
                .withMessageStartingWith("sensors.t_int.where: ")
                .withMessageNotContaining("wallflux");
    }

    @Test
    void wallsShareAnOutsideSensorOnlyIfTheyChooseTheSameDevice() {
        List<String> sensors = List.of("11", "'11'", "87").stream()
                .map(id -> Wall.parse("w", bytes("{'sensors':{'air_ext':{'name':'s','where':{'id':" + id + "}}}}")))
                .map(EstateInputs::outsideSensor)
                .toList();

        assertThat(sensors.get(0)).isEqualTo(sensors.get(1)).isNotEqualTo(sensors.get(2));
    }
}
