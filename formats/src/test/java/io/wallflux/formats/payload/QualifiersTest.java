package io.wallflux.formats.payload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Units and flags in messages. 68 °F is 20 °C; 10 m/s is 36 km/h; 1 mph is 0.44704 m/s and 1 knot 0.514444. */
class QualifiersTest {
    private final SamplePayloads reader = new SamplePayloads();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t_int | 'sign':1                 | {'value':68,'unit':'°F'}                                   | t_int=20
            t_int | 'sign':1                 | {'value':68,'units':'degrees-fahrenheit'}                  | t_int=20
            t_int | 'sign':1                 | {'value':293.15,'uom':'K'}                                 | t_int=20
            t_int | 'sign':1                 | {'value':20,'unit':null}                                   | t_int=20
            t_int | 'sign':1                 | {'value':20,'unit':'°R'}                                   | 1 wrong-unit
            t_int | 'sign':1                 | {'value':20,'unit':64}                                     | 1 wrong-unit
            t_int | 'sign':1                 | {'value':20,'unit':{'symbol':'F'}}                         | 1 wrong-unit
            t_int | 'sign':1                 | {'value':20,'unit':'W/m2'}                                 | 1 wrong-unit
            t_int | 'unit':'C'               | {'value':20,'unit':'AHU-1'}                                | t_int=20
            t_int | 'unit':'F'               | {'value':68,'unit':'°F'}                                   | t_int=20
            t_int | 'scale':0.1              | {'value':680,'unit':'°F'}                                  | t_int=20
            t_int | 'scale':0.1              | {'value':680,'unit':'deciF'}                               | 1 wrong-unit
            t_int | 'scale':0.55,'offset':-17.4 | {'value':68,'unit':'°F'}                                | t_int=20
            t_int | 'offset':-273            | {'value':293,'unit':'K'}                                   | t_int=20
            q_int | 'scale':16               | {'value':2,'unit':'mV'}                                    | q_int=32
            q_int | 'sign':1                 | {'value':2,'unit':'mV'}                                    | 1 wrong-unit
            q_int | 'field':'q'              | {'t':68,'q':35,'unit':'F'}                                 | q_int=35
            t_int | 'field':'t'              | {'t':68,'q':35,'unit':'F'}                                 | t_int=20
            t_int | 'field':'t'              | {'t':68,'t_unit':'F','unit':'K'}                           | t_int=20
            t_int | 'field':'/t/value'       | {'t':{'value':68,'unit':'F'},'unit':'K'}                   | t_int=20
            t_int | 'field':'/data/t'        | {'data':{'t':68},'unit':'F'}                               | t_int=20
            t_int | 'field':'state'          | {'state':'68','attributes':{'unit_of_measurement':'°F'}}   | t_int=20
            t_int | 'field':'/A/Temperature' | {'A':{'Temperature':68},'TempUnit':'F'}                    | t_int=20
            t_int | 'preset':'zigbee2mqtt'   | {'temperature':20,'temperature_unit':'fahrenheit'}         | t_int=20
            t_int | 'field':'temperature'    | {'temperature':20,'temperature_unit':'fahrenheit','linkquality':9} | t_int=20
            t_int | 'field':'t'              | {'t':20,'status':'heating','quality':87}                   | t_int=20
            t_int | 'field':'t'              | {'t':20,'status':'sensor_fault'}                           | 1 bad-quality
            t_int | 'field':'t'              | {'t':20,'t_status':3}                                      | 1 bad-quality
            t_int | 'field':'/p/value'       | {'p':{'value':20,'status':'ok'},'status':'offline'}        | 1 bad-quality
            t_int | 'ignore_quality':true    | {'value':68,'unit':'F','status':'heating'}                 | t_int=20
            t_int | 'sign':1                 | {'value':null,'status':'fault'}                            | nothing
            wind  | 'sign':1                 | 10                                                         | wind=10
            wind  | 'unit':'km/h'            | 36                                                         | wind=10
            wind  | 'unit':'mph'             | 1                                                          | wind=0.44704
            wind  | 'sign':1                 | {'value':1,'unit':'kn'}                                    | wind=0.514444
            wind  | 'sign':1                 | {'value':36,'units':'kilometersPerHour'}                   | wind=10
            wind  | 'sign':1                 | {'value':4,'unit':'Bft'}                                   | 1 wrong-unit
            wind  | 'preset':'tasmota','field':'/TX23/Speed/Act' | {'TX23':{'Speed':{'Act':36}},'SpeedUnit':'km/h'} | wind=10
            sun   | 'sign':1                 | {'value':0.5,'unit':'kW/m²'}                               | sun=500
            sun   | 'sign':1                 | {'value':500,'unit':'lx'}                                  | 1 wrong-unit
            sun   | 'sign':1                 | {'value':50,'unit':'J/cm2'}                                | 1 wrong-unit
            sun_on_wall | 'unit':'mV','sensitivity':10 | 3                                                | sun_on_wall=300
            sky   | 'sign':1                 | {'value':300,'units':'wattsPerSquareMeter'}                | sky=300
            """)
    void aDevicesMessageIsReadInTheUnitThatItStates(String channel, String sensor, String payload, String outcome) {
        assertThat(reader.map("w", "'" + channel + "':{'name':'s'," + sensor + "}")
                        .read(payload))
                .isEqualTo(outcome.contains("=") ? "w 12:00 " + outcome : outcome);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'wall':'w','time':1768219200,'t_int':68,'unit':'F'}             | w 12:00 t_int=20
            {'wall':'w','time':1768219200,'t_int':68,'q_int':3,'unit':'F'}   | w 12:00 q_int=3; w 12:00 t_int=20
            {'wall':'w','time':1768219200,'q_int':3,'unit':'F'}              | 1 wrong-unit
            {'wall':'w','time':1768219200,'t_int':68,'unit':'X'}             | 1 wrong-unit
            {'wall':'w','time':1768219200,'t_int':1,'q_int':3,'quality':'bad'} | 2 bad-quality
            {'wall':'w','time':1768219200,'wind':36,'wind_unit':'km/h','sun':90} | w 12:00 sun=90; w 12:00 wind=10
            {'sensor':'m','value':68,'unit':'°F','status':'ok'}              | w 12:00 t_int=20
            m,unit=F value=68                                                | w 12:00 t_int=20
            m value=68,unit='degF'                                           | w 12:00 t_int=20
            m,unit=percent value=68                                          | 1 wrong-unit
            m value=20,Quality='The operation succeeded. StatusGood (0x0)'   | w 12:00 t_int=20
            m value=20,Quality='StatusBadNotConnected (0x808A0000)'          | 1 bad-quality
            m,status=fault value=20                                          | 1 bad-quality
            x,wall=w,unit=F t_ext=41                                         | w 12:00 t_ext=5
            x,wall=w sun=90,sun_on_wall=40,sky=300,wind=2                    | w 12:00 sky=300; w 12:00 sun=90; w 12:00 sun_on_wall=40; w 12:00 wind=2
            °F,domain=sensor,entity_id=garden value=41,friendly_name_str='G' | w 12:00 air_ext=5
            Beaufort,entity_id=roof value=4                                  | 1 wrong-unit
            {'name':'m','tags':{'units':'F'},'fields':{'value':68}}          | w 12:00 t_int=20
            [{'bn':'w/','n':'wind','u':'km/h','v':36},{'n':'sun','u':'W/m2','v':90}] | w 12:00 sun=90; w 12:00 wind=10
            [{'n':'w/wind','u':'m/s','v':3},{'n':'w/sky','u':'Cel','v':3}]   | w 12:00 wind=3; 1 wrong-unit
            station wind=3                                                   | 1 unmapped
            {'wind':3}                                                       | 1 unmapped
            """)
    void soIsEveryOtherForm(String payload, String outcome) {
        reader.map("w", "'t_int':{'name':'m'},'air_ext':{'name':'°F,entity_id=garden'},'wind':{'name':'Beaufort'}");
        assertThat(reader.read(payload)).isEqualTo(outcome);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'status':'OK'",
                "'status':'{ok}'",
                "'status':'{unackedAlarm}'",
                "'status':0",
                "'status':null",
                "'quality':'Good'",
                "'quality':192",
                "'quality':true",
                "'reliability':'no-fault-detected'",
                "'statusFlags':[1,0,0,0]",
                "'status_flags':'0000'",
                "'status':[]",
                "'status':{'inAlarm':false,'fault':false}"
            })
    void aPointThatIsFlaggedGoodIsTaken(String flag) {
        assertThat(reader.map("w", "'t_int':{'name':'s'}").read("{'value':20," + flag + "}"))
                .isEqualTo("w 12:00 t_int=20");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'status':'fault'",
                "'status':'{down,stale}'",
                "'status':'not ok'",
                "'status':'{overridden}'",
                "'status':3",
                "'status':'purple'",
                "'quality':'BAD'",
                "'quality':'UncertainLastUsableValue'",
                "'quality':0",
                "'quality':64",
                "'quality':false",
                "'quality':'invalid'",
                "'reliability':'open-loop'",
                "'StatusCode':2147483648",
                "'statusFlags':[false,true,false,false]",
                "'status_flags':'0001'",
                "'status':['in-alarm','out-of-service']",
                "'status':{'inAlarm':false,'fault':true}",
                "'status':{'ok':false}",
                "'status':'ok','quality':'bad'"
            })
    void aPointWithAnyOtherFlagIsRefused(String flag) {
        assertThat(reader.map("w", "'t_int':{'name':'s'}").read("{'value':20," + flag + "}"))
                .isEqualTo("1 bad-quality");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'wind':{'name':'s','unit':'W/m2'}              | m/s
            'sky':{'name':'s','unit':'C'}                  | W/m2
            'wind':{'name':'s','preset':'zigbee2mqtt'}     | finds a temperature
            'sun':{'name':'s','preset':'tasmota'}          | finds a temperature
            """)
    void aMappingOfTheWeatherThatCannotWorkIsRefused(String sensors, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reader.map("w", sensors))
                .withMessageContaining(cause);
    }

    @Test
    void aSimulatedWallWhosePointsStateFahrenheitGetsItsTrueU() {
        Set<Channel> channels = EnumSet.of(Channel.AIR_INT, Channel.AIR_EXT, Channel.Q_INT);
        Simulation wall = Simulation.of(Build.SOLID_BRICK.typical())
                .sensors(channels)
                .seed(1)
                .begin();
        Readings truth = wall.run(Duration.ofDays(5));
        StringJoiner points = new StringJoiner(",", "[", "]");
        for (Channel channel : channels) {
            Trace trace = truth.traces().get(channel);
            long shift = SamplePayloads.NOON.toEpochMilli() - trace.millis()[trace.size() - 1];
            for (int i = 0; i < trace.size(); i++) {
                double value = trace.values()[i];
                points.add("{'sensor':'%s','time':%s,'value':%s,'unit':'%s'}"
                        .formatted(
                                channel.key(),
                                trace.millis()[i] + shift,
                                channel.isFlux() ? value : value * 1.8 + 32,
                                channel.isFlux() ? "W/m2" : "°F"));
            }
        }
        reader.map("w", "'air_int':{'name':'air_int'},'air_ext':{'name':'air_ext'},'q_int':{'name':'q_int'}");

        ReadingCollector collector = reader.posted(points.toString());

        assertThat(collector.refusals()).isEmpty();
        // The simulated wall has no sun or sky.
        Settings settings = Settings.builder().exposure(Exposure.SHELTERED).build();
        Readings read = collector.take().get(0).readings();
        // Read as Celsius, it is 44 % low.
        assertThat(Inference.fit(Preparation.prepare(read, settings), settings)
                        .posterior()
                        .u()
                        .value())
                .isCloseTo(wall.truth().u(), withinPercentage(5));
    }
}
