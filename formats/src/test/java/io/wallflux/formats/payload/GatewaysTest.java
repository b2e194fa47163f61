package io.wallflux.formats.payload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wallflux.formats.payload.Origin.Traffic;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up messages in the layouts that the gateways document. 1768210200 is 09:30 UTC on the day of arrival. */
class GatewaysTest {
    private static final String BATCH = """
            {'room':[{'ts':1768210200000,'values':{'temp':19}},{'ts':1768210500000,'values':{'temp':19.1}},
                     {'ts':1768210560000,'values':{'rh':40}},
                     {'ts':1768210800000,'values':{'temp':19.2}},{'ts':1768211100000,'values':{'temp':19.3}}],
             'wall':[{'ts':1768210200000,'values':{'temp':5}}]}""";
    private static final String ROOM = "w 09:30 t_int=19; w 09:35 t_int=19.1; w 09:40 t_int=19.2; w 09:45 t_int=19.3";
    private static final String DEVICE_A =
            "{'time':'2026-01-12T09:30:00.1+00:00','deviceInfo':{'devEui':'a84041aaaaaaaaaa'},'fPort':1,'object':{'flux':35.2}}";
    private static final String DEVICE_B =
            "{'time':'2026-01-12T09:30:07.1+00:00','deviceInfo':{'devEui':'a84041bbbbbbbbbb'},'fPort':1,'object':{'flux':5.1}}";

    private final SamplePayloads reader = new SamplePayloads();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'name':'s','field':'/room/*/values/temp','time':'/room/*/ts'",
                "'name':'s','field':'/room/values/temp','time':'/room/ts'",
                "'name':'s','field':'/room/*/values/temp','time':'ts'",
                "'name':'s','field':'/room/*/values/temp'"
            })
    void everyRowOfABatchIsRead(String sensor) {
        assertThat(reader.map("w", "'t_int':{" + sensor + "}").read(BATCH)).isEqualTo(ROOM);
    }

    @Test
    void aGatewaysDevicesAreSensorsOfTheirOwn() {
        reader.map("w", "'t_int':{'name':'s/room','field':'temp'}");

        assertThat(reader.read(BATCH)).isEqualTo(ROOM + "; 1 unmapped");
        assertThat(reader.unmapped.find("", SamplePayloads.NOON))
                .extracting("name", "field")
                .containsExactly(tuple("s/room", "/values/rh"), tuple("s/wall", "/values/temp"));
        reader.map("w", "'t_int':{'name':'room','field':'/values/temp'},'t_ext':{'name':'wall','field':'temp'}");
        assertThat(SamplePayloads.outcome(reader.posted(BATCH))).isEqualTo("w 09:30 t_ext=5; " + ROOM);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'field':'/r/1/v','time':'/r/1/t' | {'r':[{'t':0,'v':1},{'t':1768210200,'v':2}]}               | w 09:30 t_int=2
            'field':'/v/*','time':'/t/*'     | {'t':[1768210200,1768210260],'v':[1,2]}                    | w 09:30 t_int=1; w 09:31 t_int=2
            'field':'/r/*/1','time':'/r/*/0' | {'r':[[1768210200,1],[1768210260,2]]}                      | w 09:30 t_int=1; w 09:31 t_int=2
            'field':'/r/*/v','time':'at'     | {'at':1768210200,'r':[{'v':1}]}                            | w 09:30 t_int=1
            'field':'/r/*/v','time':'at'     | {'at':1768210200,'r':[{'v':1},{'v':2}]}                    | 2 bad-time
            'field':'/r/*/v'                 | {'r':[{'v':1},{'v':2}]}                                    | 2 bad-time
            'field':'/r/*/v'                 | {'r':[{'ts':1768210200,'v':68,'unit':'F'},{'ts':1768210260,'v':0,'quality':0}]} | w 09:30 t_int=20; 1 bad-quality
            'field':'/*'                     | {'*':1}                                                    | w 12:00 t_int=1
            'field':'v'                      | [{'v':1},{'v':2}]                                          | w 12:00 t_int=1; 1 bad-time
            'field':'temp'                   | [{'ts':1768210200000,'values':{'temp':1}},{'ts':1768210260000,'values':{'temp':2}}] | w 09:30 t_int=1; w 09:31 t_int=2
            'field':'Zone'                   | [{'Zone':68,'Fan':1},{'Fan':{'units':'noUnits'},'Zone':{'units':'degreesFahrenheit','tz':'UTC','type':'float'}}] | w 12:00 t_int=20
            'field':'Zone'                   | [{'Zone':68},{'Zone':{'units':'percent'}}]                 | 1 wrong-unit
            'field':'Zone'                   | [{'Zone':20},{}]                                           | w 12:00 t_int=20
            'sign':1                         | [68,{'units':'F','tz':'UTC','type':'float'}]               | w 12:00 t_int=20
            'field':'/message/0/Zone','time':'/headers/Date' | {'headers':{'Date':'2026-01-12 09:30:00.189393+00:00'},'message':[{'Zone':68},{'Zone':{'units':'F'}}]} | w 09:30 t_int=20
            'field':'/Zone/Readings/1','time':'/Zone/Readings/0','zone':'UTC' | {'Zone':{'Readings':['2026-01-12T09:30:00',68],'Units':'F'}} | w 09:30 t_int=20
            """)
    void rowsAndVolttronsMetadataAreRead(String sensor, String payload, String outcome) {
        assertThat(reader.map("w", "'t_int':{'name':'s'," + sensor + "}").read(payload))
                .isEqualTo(outcome);
    }

    @Test
    void theWorkForRowsIsBoundedWhenASensorServesManyWalls() {
        for (int i = 0; i < 1000; i++) {
            reader.map("w" + i, "'air_ext':{'name':'s','field':'/r/*'}");
        }
        assertThat(reader.read("{'r':[null" + ",null".repeat(1999) + "]}")).endsWith("too-large");
    }

    @Test
    void aWebhooksDevicesAreToldApart() {
        reader.map("a", "'q_int':{'name':'s/A84041AAAAAAAAAA','preset':'chirpstack','field':'flux'}");

        assertThat(reader.read(DEVICE_A)).isEqualTo("a 09:30 q_int=35.2");
        assertThat(reader.read(DEVICE_B)).isEqualTo("1 unmapped");
        assertThat(reader.unmapped.find("", SamplePayloads.NOON))
                .extracting("name", "field")
                .containsExactly(tuple("s/a84041bbbbbbbbbb", "/object/flux"));
        reader.map("b", "'q_int':{'name':'a84041bbbbbbbbbb','preset':'chirpstack','field':'flux'}");
        assertThat(SamplePayloads.outcome(reader.posted(DEVICE_B))).isEqualTo("b 09:30 q_int=5.1");
    }

    @Test
    void aMappingThatNamesNoDeviceServesOneAndNeverMergesTwo() {
        reader.map("w", "'q_int':{'name':'s','preset':'chirpstack','field':'flux'}");

        assertThat(reader.read(DEVICE_A)).isEqualTo("w 09:30 q_int=35.2");
        assertThat(reader.read(DEVICE_B.replace("flux", "rh"))).isEqualTo("1 missing-value");
        assertThat(reader.read(DEVICE_A)).isEqualTo("w 09:30 q_int=35.2");
        assertThat(reader.collector(Traffic.DEDICATED, SamplePayloads.bytes(DEVICE_B))
                        .refusals())
                .singleElement()
                .extracting(Refusal::message)
                .asString()
                .contains("'a84041aaaaaaaaaa'", "such as 's/a84041bbbbbbbbbb'");
        assertThat(reader.read(DEVICE_A)).isEqualTo("1 several-devices");
    }

    @Test
    void aDeviceThatReplacesAnotherIsTakenUpAfterADay() {
        RecentDevices devices = new RecentDevices();
        long day = Duration.ofDays(1).toMillis();

        assertThat(devices.otherThan("old", 0)).isNull();
        assertThat(devices.otherThan("new", day - 1)).isEqualTo("old");
        assertThat(devices.otherThan("new", day)).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'uplink_message':{'f_port':2,'decoded_payload':{'flux':3}}  | plate-1 | w 09:30 q_int=3
            'uplink_message':{'f_port':2,'decoded_payload':{'flux':3}}  | plate-2 | 1 unmapped
            'uplink_message':{'f_port':2,'frm_payload':'AA=='}          | plate-1 | 1 missing-value
            'uplink_message':{'f_cnt':7}                                | plate-1 | nothing
            'join_accept':{'session_key_id':'AA=='}                     | plate-1 | nothing
            'downlink_ack':{'f_port':2,'decoded_payload':{'flux':3}}    | plate-1 | nothing
            'location_solved':{'location':{'latitude':52}}              | plate-2 | nothing
            """)
    void ofTheThingsStacksEventsOnlyADevicesUplinksCount(String content, String device, String outcome) {
        reader.map("w", "'q_int':{'name':'s/plate-1','preset':'things-stack','field':'flux'}");
        String ids = "'end_device_ids':{'device_id':'" + device + "'},'received_at':'2026-01-12T09:30:00Z'";
        assertThat(reader.read("{" + ids + "," + content + "}")).isEqualTo(outcome);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'devAddr':'00189440'",
                "'margin':7,'batteryLevel':88.3",
                "'level':'ERROR','code':'UPLINK_CODEC'",
                "'fCntDown':3,'txInfo':{'frequency':868100000}",
                "'fPort':0,'fCnt':3",
                "'integrationName':'loracloud','object':{'flux':3}"
            })
    void chirpStacksOtherEventsAreIgnored(String content) {
        reader.map("w", "'q_int':{'name':'s','preset':'chirpstack','field':'flux'}");

        assertThat(reader.read("{'deviceInfo':{'devEui':'01'}," + content + "}"))
                .isEqualTo("nothing");
        assertThat(reader.unmapped.find("", SamplePayloads.NOON)).isEmpty();
    }

    @Test
    void oneWeatherStationServesManyWallsAtItsOwnRate() {
        String station = "'sun':{'name':'roof','field':'ghi'},'wind':{'name':'roof','field':'speed'}";
        StringJoiner records = new StringJoiner("\n");
        long[] hours =
                LongStream.range(0, 3).map(i -> 1768208400_000L + 3_600_000 * i).toArray();
        for (long hour : hours) {
            records.add("{'sensor':'roof','time':" + hour + ",'ghi':120,'speed':36,'speed_unit':'km/h'}");
        }
        for (int wall = 0; wall < 200; wall++) {
            reader.map("w" + wall, station);
            for (int minute = 0; minute < 5; minute++) {
                records.add("{'wall':'w" + wall + "','time':" + (1768210200 + 60 * minute) + ",'q_int':" + wall + "}");
            }
        }

        ReadingCollector collector = reader.posted(records.toString());

        assertThat(collector.refusals()).isEmpty();
        List<Readings> walls = collector.take().stream()
                .map(ReadingCollector.WallReadings::readings)
                .toList();
        assertThat(walls).hasSize(200).allSatisfy(wall -> {
            assertThat(wall.traces().get(Channel.SUN).millis()).containsExactly(hours);
            assertThat(wall.traces().get(Channel.SUN).values()).containsOnly(120);
            assertThat(wall.traces().get(Channel.WIND).values()).containsExactly(10, 10, 10);
            assertThat(wall.traces().get(Channel.Q_INT).size()).isEqualTo(5);
        });
    }
}
