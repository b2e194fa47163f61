package io.wallflux.formats.payload;

import static io.wallflux.formats.payload.SamplePayloads.bytes;
import static io.wallflux.formats.payload.SamplePayloads.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Origin.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up messages whose number is not the temperature that it seems to be. 41 °F is 5 °C. */
class MisreadValuesTest {
    private final SamplePayloads reader = new SamplePayloads();
    private final PayloadReader broker = new PayloadReader(reader.mappings, reader.unmapped);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'outOfService':true                        | 'outOfService':false
            'out_of_service':1                         | 'out_of_service':0
            'out-of-service':'True'                    | 'out-of-service':'False'
            'Out_Of_Service':true                      | 'Out_Of_Service':null
            'OUT_OF_SERVICE':'active'                  | 'OUT_OF_SERVICE':'inactive'
            'status':'ok','OutOfService':true          | 'status':'ok','OutOfService':false
            'Status_Flags':[0,0,0,1]                   | 'Status_Flags':[1,0,0,0]
            'StatusFlags':'0001'                       | 'StatusFlags':'0000'
            'statusFlags':'{false,false,false,true}'   | 'statusFlags':'{false,false,false,false}'
            'statusFlags':'[F, F, F, T]'               | 'statusFlags':'[T, F, F, F]'
            'statusFlags':['0','0','0','1']            | 'statusFlags':['0','0','0','0']
            'statusFlags':{'outOfService':'true'}      | 'statusFlags':{'outOfService':'false'}
            """)
    void aPointThatIsOutOfServiceIsRefusedInEveryForm(String bad, String good) {
        for (String field : new String[] {"presentValue", "zoneTemp"}) {
            reader.map("w", "'t_int':{'name':'s','field':'" + field + "'}");
            assertThat(reader.read("{'" + field + "':20," + bad + "}")).isEqualTo("1 bad-quality");
            assertThat(reader.read("{'" + field + "':20," + good + "}")).isEqualTo("w 12:00 t_int=20");
        }
        String reading = "{'wall':'w','time':1768210200,'t_int':20,";
        assertThat(outcome(reader.posted(reading + bad + "}"))).isEqualTo("1 bad-quality");
        assertThat(outcome(reader.posted(reading + good + "}"))).isEqualTo("w 09:30 t_int=20");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'field':'a'                        | {'a':1,'a_out_of_service':true}         | 1 bad-quality
            'field':'a'                        | {'a':1,'b':2,'b_out_of_service':true}   | w 12:00 t_int=1
            'field':'Present_Value'            | {'Present_Value':1,'overridden':true}   | 1 bad-quality
            'field':'a'                        | {'a':1,'pump':2,'fault':true}           | w 12:00 t_int=1
            'field':'a','ignore_quality':true  | {'a':1,'outOfService':true}             | w 12:00 t_int=1
            'preset':'tasmota'                 | {'ESP32':{'Temperature':41.3},'TempUnit':'C'}                | 1 missing-value
            'preset':'tasmota'                 | {'ESP32':{'Temperature':41.3},'DS18B20':{'Temperature':19}}  | w 12:00 t_int=19
            """)
    void aFlagOrAKeySaysWhoseValueItIs(String sensor, String payload, String outcome) {
        assertThat(reader.map("w", "'t_int':{'name':'s'," + sensor + "}").read(payload))
                .isEqualTo(outcome);
    }

    @ParameterizedTest
    @ValueSource(strings = {"655.35", "6551.2", "253.5", "4095.94"})
    void anImpossibleValueThatFrostExplainsNamesTheDecoder(String value) {
        reader.map("w", "'air_ext':{'name':'s'}");

        assertThat(reader.collector(Traffic.DEDICATED, bytes(value)).refusals())
                .singleElement()
                .satisfies(refusal -> assertThat(refusal.message()).contains("frost", "unsigned"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            '\\u00b0F' | 'sign':1                       | w 12:00 air_ext=5
            '°F'       | 'sign':1                       | w 12:00 air_ext=5
            '°C'       | 'sign':1                       | w 12:00 air_ext=41
            'steps'    | 'sign':1                       | w 12:00 air_ext=41
            '°F'       | 'unit':'C'                     | w 12:00 air_ext=41
            '°F'       | 'scale':0.55,'offset':-17.55   | w 12:00 air_ext=5
            """)
    void statestreamsUnitComesOnATopicOfItsOwn(String unit, String sensor, String outcome) {
        publish("ha/sensor/yard/unit_of_measurement", unit);
        publish("ha/sensor/shed/unit_of_measurement", "'K'");
        reader.map("w", "'air_ext':{'name':'ha/sensor/yard/state','preset':'home-assistant'," + sensor + "}");

        assertThat(publish("ha/sensor/yard/state", "41")).isEqualTo(outcome);
    }

    @Test
    void whatAWallCorrectsFromFahrenheitIsNotConvertedTwice() {
        publish("ha/sensor/yard/unit_of_measurement", "'°F'");
        reader.mappings.put(Wall.parse("w", bytes("""
                {'sensors': {'air_ext': {'name': 'ha/sensor/yard/state'}},
                 'settings': {'corrections': [{'channel': 'air_ext', 'scale': 0.5556, 'offset': -17.78}]}}""")));

        assertThat(publish("ha/sensor/yard/state", "41")).isEqualTo("w 12:00 air_ext=41");
    }

    private String publish(String topic, String payload) {
        ReadingCollector collector = SamplePayloads.collector(Traffic.UNFILTERED);
        broker.message(topic, null, bytes(payload), collector);
        return outcome(collector);
    }
}
