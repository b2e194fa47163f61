package io.wallflux.formats.payload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wallflux.formats.payload.Origin.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** 1768210200 is 09:30 UTC on the day of arrival, and 1 Btu/(h·ft²) is 3.15459 W/m². */
class PayloadsTest {
    private static final String GOOD = "{'wall':'w','time':1768210200,'t_int':1}";

    private final SamplePayloads reader = new SamplePayloads();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'wall':'w','time':'2026-01-12 10:30:00.5+0100','t_int':'18.4','t_ext':null} | w 09:30 t_int=18.4
            {'wall':'w','time':1768210200000000000,'t_int':1}            | w 09:30 t_int=1
            {'wall':'w','time':'2026-01-12t10:30+01','t_int':1}          | w 09:30 t_int=1
            {'wall':'w','time':'2026-01-13T03:30:00+18:00','t_int':1}    | w 09:30 t_int=1
            {'wall':'w','time':'12/01/2026 09:30 UTC','t_int':1}         | 1 bad-time
            {'wall':'w','time':'46034.395833','t_int':1}                 | 1 bad-time
            {'wall':'w','time':'2026-01-12T12:05:00Z','t_int':1}         | w 12:05 t_int=1
            {'wall':'w','time':'2026-01-12T12:05:01Z','t_int':1}         | 1 future-time
            {'wall':'w','time':1e300,'t_int':1}                          | 1 future-time
            {'wall':'w','time':'2026-01-12T09:30:00','t_int':1}          | 1 bad-time
            {'wall':'w','time':'2025-02-30T09:30:00Z','t_int':1}         | 1 bad-time
            {'wall':'w','time':86400,'t_int':1}                          | 1 bad-time
            {'wall':'w','t_int':1,'t_ext':2}                             | 2 bad-time
            {'wall':'w','time':1768210200,'t_int':'68F','q_int':true}    | 2 not-a-number
            {'wall':'w','time':1768210200,'t_int':1,'t_int':2}           | 1 malformed
            {'wall':'../w','time':1768210200,'t_int':1}                  | 1 bad-wall
            {'time':1768210200,'t_int':1}                                | 1 bad-wall
            {'temperature':1}                                            | 1 unmapped
            [{'bn':'w/','bt':1768210200,'bv':10,'bu':'Cel','n':'t_int','v':1},{'n':'t_int','t':60,'v':2}] | w 09:30 t_int=11; w 09:31 t_int=12
            [{'bn':'w/'},{'n':'t_ext','t':-120,'u':'K','v':273.65}]      | w 11:58 t_ext=0.5
            [{'bv':20,'bu':'Cel'},{'n':'sen/t_int','t':1768210200,'v':-1.5}] | sen 09:30 t_int=18.5
            [{'bu':'K'},{'n':'w/t_int','v':274.15}]                      | w 12:00 t_int=1
            [{'n':'w/t_int','v':1},{}]                                   | w 12:00 t_int=1
            [{'bs':1},{'n':'w/t_int','v':1}]                             | w 12:00 t_int=1
            [{'bv':3.3,'temperature':1}]                                 | 1 unmapped
            [{'n':'w/t_int','u':'%RH','v':40},{'n':'w/t_ext','vs':'a'}]  | 1 wrong-unit; 1 missing-value
            [{'bn':'w/','bt':'x','n':'t_int','v':1},{'n':'t_ext','v':1}] | 2 malformed
            [{'n':'w/t_int','v':1,'must_':1}]                            | 1 malformed
            {'name':'m','tags':{'wall':'w'},'fields':{'q_int':3},'timestamp':1768210200000} | w 09:30 q_int=3
            m,wall=w t_int=-1.5e1,t_ext=3i,q_int=4u                      | w 12:00 q_int=4; w 12:00 t_ext=3; w 12:00 t_int=-15
            m,wall=w t_int=1,t_ext=NaN,rh=40 1768210200000000000         | w 09:30 t_int=1; 1 not-a-number; 1 unknown-channel
            m,wall=w t_int=1 1768210200                                  | 1 bad-time
            m,wall=w t_int=18,4                                          | 1 malformed
            m t_int=1                                                    | 1 bad-wall
            """)
    void aPayloadThatNamesItsWallIsReadOrRefused(String payload, String outcome) {
        assertThat(reader.read(payload)).isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t_int | 'unit':'F','scale':0.1,'offset':2       | 480                                 | w 12:00 t_int=10
            q_int | 'unit':'Btu/h.ft2','sign':-1            | '1'                                 | w 12:00 q_int=-3.15459
            t_int | 'offset':-0.3                           | 85                                  | w 12:00 t_int=85
            t_int | 'scale':0.1,'offset':-0.3               | 850                                 | w 12:00 t_int=85
            t_int | 'unit':'F'                              | 85                                  | w 12:00 t_int=29.4444
            t_int | 'unit':'F'                              | -127                                | 1 impossible-value
            t_int | 'scale':0.1                             | -127                                | w 12:00 t_int=-12.7
            t_int | 'scale':1                               | 18,5                                | 1 not-a-number
            t_int | 'field':'a/b'                           | {'a/b':1}                           | w 12:00 t_int=1
            t_int | 'field':'/v/1','time':'t'               | [{'v':[0,1],'t':1768210200},{'v':[0,2]}] | w 09:30 t_int=1; 1 bad-time
            t_int | 'field':'temp'                          | {'tmp':1}                           | 1 missing-value
            t_int | 'preset':'zigbee2mqtt'                  | {'temperature':1,'last_seen':1768210200000} | w 09:30 t_int=1
            t_int | 'preset':'zigbee2mqtt'                  | {'temperature':null}                | nothing
            t_int | 'preset':'tasmota'                      | {'Time':'2026-01-12T10:30:00','A':{'Temperature':1}} | w 12:00 t_int=1
            t_int | 'preset':'tasmota','zone':'CET'         | {'Time':'2026-01-12T10:30:00','A':{'Temperature':1}} | w 09:30 t_int=1
            t_int | 'preset':'tasmota'                      | {'A':{'Temperature':1},'B':{'Temperature':2}} | 1 missing-value
            t_int | 'preset':'tasmota','field':'0b'         | {'A':{'Id':'0A','Temperature':1},'B':{'Id':'0B','Temperature':2}} | w 12:00 t_int=2
            t_int | 'preset':'esphome'                      | nan                                 | nothing
            t_int | 'preset':'home-assistant'               | unavailable                         | nothing
            t_int | 'preset':'things-stack','field':'t'     | {'uplink_message':{'frm_payload':'AA=='}} | 1 missing-value
            """)
    void aMappingSaysHowAMessageIsRead(String channel, String sensor, String payload, String outcome) {
        assertThat(reader.map("w", "'" + channel + "':{'name':'s'," + sensor + "}")
                        .read(payload))
                .isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'name':'s','unit':'mV'           | sensitivity
            'name':'s','sensitivity':60      | sensitivity
            'name':'s','preset':'chirpstack' | needs a field
            'name':'site/+/flux'             | wildcard
            """)
    void aMappingThatCannotWorkIsRefused(String sensor, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reader.map("w", "'q_int':{" + sensor + "}"))
                .withMessageContaining(cause);
    }

    @Test
    void aSeriesNeedsEveryTagOfItsMappingAndMayServeSeveralWalls() {
        reader.map("a", "'t_int':{'name':'m,host=h,id=1'},'air_ext':{'name':'roof'}")
                .map("b", "'t_int':{'name':'m,id=2,host=h'},'air_ext':{'name':'roof'}");

        assertThat(reader.read("m,id=2,more=x,host=h value=1")).isEqualTo("b 12:00 t_int=1");
        assertThat(reader.read("m,id=2 value=1")).isEqualTo("1 unmapped");
        assertThat(reader.read("roof,id=9 value=5")).isEqualTo("a 12:00 air_ext=5; b 12:00 air_ext=5");
        reader.mappings.remove("a");
        assertThat(reader.read("roof value=5")).isEqualTo("b 12:00 air_ext=5");
    }

    @Test
    void aBrokenElementCostsOnlyItsLineButEndsASenmlPack() {
        assertThat(reader.read("[\n{'wall':oops},\n" + GOOD + ",\n" + GOOD.replace("int", "ext") + "\n]"))
                .isEqualTo("w 09:30 t_ext=1; w 09:30 t_int=1; 1 malformed");
        assertThat(reader.read("[{'n':'w/t_int','v':1},\n{'bt':oops},\n{'n':'w/t_ext','v':1}]"))
                .isEqualTo("w 12:00 t_int=1; 1 malformed");
    }

    @Test
    void aLineBreakInAStringDoesNotEndItsRecord() {
        reader.map("w", "'t_int':{'name':'°C,entity_id=wall_in'}");

        assertThat(
                        reader.read(
                                "°C,domain=sensor,entity_id=wall_in note_str='line one\nline two',value=18.5 1768210260000000000\n"))
                .isEqualTo("w 09:31 t_int=18.5");
        assertThat(reader.read("°C,entity_id=wall_in a='\\'\r\nm,wall=x t_int=9\n\n# \\\\',value=1\nm,wall=w t_ext=2"))
                .isEqualTo("w 12:00 t_ext=2; w 12:00 t_int=1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"m a='open", "m a='open\\", "m a='shut' b='"})
    void aQuoteLeftOpenCostsOnlyItsLine(String broken) {
        reader.map("w", "'t_ext':{'name':'n'}");

        assertThat(reader.read(broken + "\nm,wall=w t_int=1")).isEqualTo("w 12:00 t_int=1; 1 malformed");
        assertThat(reader.read(broken + "\nm,wall=w t_int=1\nn a='x\ny',value=2"))
                .isEqualTo("w 12:00 t_ext=2; w 12:00 t_int=1; 1 malformed");
    }

    @Test
    void aQuoteInACommentOrATagOpensNoString() {
        assertThat(reader.read("# a b='\nm,wall=w,size='5 t_int=1\nm,wall=w,size=5' t_ext=2"))
                .isEqualTo("w 12:00 t_ext=2; w 12:00 t_int=1");
    }

    @Test
    void aPayloadThatMayBeOldGivesOnlyTheValuesThatHaveATime() {
        ReadingCollector collector = SamplePayloads.collector(Traffic.UNFILTERED);
        collector.skipUndated();
        new PayloadReader(reader.mappings, reader.unmapped)
                .json(SamplePayloads.bytes(GOOD + "{'wall':'w','t_ext':2}"), collector);

        assertThat(SamplePayloads.outcome(collector)).isEqualTo("w 09:30 t_int=1");
    }

    @Test
    void depthAndLengthAreLimited() {
        String filler = "x".repeat(PayloadReader.MAX_RECORD_BYTES);
        assertThat(reader.read("{'a':".repeat(40) + "\n" + GOOD)).isEqualTo("w 09:30 t_int=1; 1 too-large");
        assertThat(reader.read("{'a':[" + "0,".repeat(PayloadReader.MAX_RECORD_BYTES) + "0]}"))
                .isEqualTo("1 too-large");
        assertThat(reader.read("m,wall=w t_int=1\nm a='" + filler + "'")).isEqualTo("w 12:00 t_int=1; 1 too-large");
    }

    @Test
    void theWorkForOnePayloadIsBoundedWhenASensorServesManyWalls() {
        for (int i = 0; i < 1000; i++) {
            reader.map("w" + i, "'air_ext':{'name':'s'}");
        }
        assertThat(reader.read("{'value':null}".repeat(1002))).isEqualTo("2000 too-large");
    }

    @Test
    void whatIsOverheardIsListedAndNotRefused() {
        for (String payload : new String[] {"online", "[D] a=b c", "{'probe':{'temp':1.5},'state':'ON'}"}) {
            assertThat(SamplePayloads.outcome(reader.collector(Traffic.UNFILTERED, SamplePayloads.bytes(payload))))
                    .isEqualTo("nothing");
        }
        assertThat(reader.unmapped.find("", SamplePayloads.NOON))
                .containsExactly(new UnmappedSensors.Sighting("s", "/probe/temp", "test", 1.5, SamplePayloads.NOON));
    }

    @Test
    void theListOfUnmappedSensorsForgetsTheLongestSilent() {
        for (int i = 0; i <= UnmappedSensors.MAX_SENSORS; i++) {
            reader.read("n" + i + "x value=1");
        }
        assertThat(reader.unmapped.find("", SamplePayloads.NOON)).hasSize(UnmappedSensors.MAX_SENSORS);
        assertThat(reader.unmapped.find("n0x", SamplePayloads.NOON)).isEmpty();
    }

    @Test
    void wallfluxsOwnNotificationsAreNotReadBackFromABroker() {
        byte[] alert = SamplePayloads.bytes(
                "{'schema':1,'type':'alert','wall':'a','time':'2026-01-12T00:00:00Z','kind':'converged'}");

        assertThat(SamplePayloads.outcome(reader.collector(Traffic.UNFILTERED, alert)))
                .isEqualTo("nothing");
        assertThat(SamplePayloads.outcome(reader.collector(Traffic.DEDICATED, alert)))
                .contains("unknown-channel");
    }
}
