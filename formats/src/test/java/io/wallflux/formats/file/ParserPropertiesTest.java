package io.wallflux.formats.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.wallflux.formats.file.Samples.Reading;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.value.ParsedNumber;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.statistics.Statistics;

/** The JDK's formatters and a CSV library write; the reader must give back what they were given, or refuse. */
class ParserPropertiesTest {
    private static final List<Channel> CHANNELS = List.of(Channel.T_INT, Channel.T_EXT, Channel.Q_INT);
    private static final List<String> LOCALES =
            List.of("en-US", "en-GB", "de-DE", "de-CH", "fr-FR", "es-ES", "it-IT", "nl-NL", "sv-SE", "pt-BR");
    private static final List<String> PATTERNS = List.of(
            "yyyy-MM-dd'T'HH:mm:ssXXX",
            "yyyy-MM-dd HH:mm:ss",
            "dd/MM/yyyy HH:mm:ss",
            "M/d/yyyy h:mm:ss a",
            "d.M.yy H:mm:ss",
            "MM/dd/yy hh:mm:ss a",
            "ddMMMyy HH:mm:ss",
            "d MMMM yyyy HH:mm:ss",
            "EEE, d MMM yyyy HH:mm:ss Z",
            "yyyyMMddHHmmss");

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(seed = "1", tries = 500)
    void aNumberInAnyLocaleHasItsValueUnderThatLocalesMark(
            @ForAll @LongRange(min = -99_999_999, max = 99_999_999) long digits,
            @ForAll @IntRange(max = 6) int decimals,
            @ForAll long seed) {
        Random random = new Random(seed);
        BigDecimal value = BigDecimal.valueOf(digits, decimals);
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.forLanguageTag(pick(random, LOCALES)));
        String text =
                new DecimalFormat(pick(random, List.of("0.######", "#,##0.######", "0.000000")), symbols).format(value);

        ParsedNumber number = ParsedNumber.parse(text);

        assertThat(symbols.getDecimalSeparator() == ',' ? number.withComma() : number.withPoint())
                .as(text)
                .isEqualTo(value.doubleValue());
    }

    @Property(seed = "2", tries = 120, shrinking = ShrinkingMode.OFF)
    void aFileInAnyDialectIsReadExactlyOrRefused(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Locale locale = Locale.forLanguageTag(pick(random, LOCALES));
        ZoneId zone = ZoneId.of(pick(random, List.of("UTC", "Europe/London", "America/New_York", "+05:30")));
        String pattern = pick(random, PATTERNS);
        DateTimeFormatter times = DateTimeFormatter.ofPattern(pattern, pattern.endsWith("a") ? Locale.US : locale)
                .withZone(zone);
        DecimalFormat numbers =
                new DecimalFormat(pick(random, List.of("0.###", "0.000")), DecimalFormatSymbols.getInstance(locale));
        long start = pick(
                random,
                List.of(1_761_430_000L, 1_762_050_000L, 1_774_735_000L, 1_700_000_000L + random.nextInt(70_000_000)));
        int step = pick(random, List.of(300, 600, 1800, 3600));
        List<Reading> expected = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            Instant time = Instant.ofEpochSecond(start + (long) i * step + random.nextInt(3));
            List<String> row = new ArrayList<>(List.of(times.format(time)));
            for (Channel channel : CHANNELS) {
                double value = (random.nextInt(40_000) - 10_000) / 1000.0;
                boolean missing = random.nextInt(40) == 0 && step < 1800;
                row.add(missing ? pick(random, List.of("", "NAN", "-9999", "OverRange")) : numbers.format(value));
                if (!missing) {
                    expected.add(new Reading(channel, time.toEpochMilli(), value));
                }
            }
            row.add(pick(random, List.of("", "ok", "door; \"front\", open", "two\nlines")));
            rows.add(row);
        }
        if (random.nextBoolean()) {
            Collections.reverse(rows);
        }
        rows.add(0, List.of("Time", "T_int (°C)", "T_EXT", "q_int [W/m²]", "Note"));
        rows.add(random.nextInt(rows.size()), random.nextBoolean() ? rows.get(0) : List.of("Logger 7"));
        StringWriter text = new StringWriter();
        try (CsvWriter out = CsvWriter.builder()
                .fieldSeparator(pick(random, List.of(',', ';', '\t')))
                .build(text)) {
            rows.forEach(out::writeRecord);
        }
        byte[] file = text.toString().getBytes(Charset.forName(pick(random, List.of("UTF-8", "UTF-16", "UTF-16LE"))));

        try {
            assertThat(Samples.read(file, "zone " + zone).readings())
                    .as(text.toString())
                    .isEqualTo(expected);
            Statistics.collect(true);
        } catch (UnreadableFileException e) {
            assertThat(e.option()).as(e.getMessage()).isEqualTo(ReadOption.DATE_ORDER);
            Statistics.collect(false);
        }
        Statistics.coverage(read -> read.check(true).percentage(share -> share > 90));
    }

    @Property(seed = "3", tries = 400)
    void aDamagedFileGivesPossibleReadingsOrARefusalButNoCrash(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(pick(
                random,
                List.of(
                        "time,t_int,q_int\n,°C,W/m2\n"
                                + Samples.rows(4, i -> "\"2026-01-13 09:0" + i + ":00\",18.5,-3"),
                        "Date;Time;Point;Value;Unit\n" + Samples.rows(4, i -> "13.01.26;9:0" + i + ";t_int;18,5;°C"),
                        "Time\tt_int\tTime\tt_ext\n"
                                + Samples.rows(3, i -> "176829660" + i + "\t1\t176829661" + i + "\t2"))));
        String alphabet = ",;\t\"\n\r .-:/09eEZ+(°\0\ufeff";
        for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at, at + random.nextInt(4), String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
        }
        try {
            assertThat(Samples.read(text.toString()).readings())
                    .isNotEmpty()
                    .allMatch(reading -> reading.channel().isPossible(reading.value()));
        } catch (UnreadableFileException e) {
            assertThat(e.getMessage()).startsWith("sample: ").doesNotContain("Exception");
        }
    }

    @Property(seed = "4", tries = 40)
    void theCleanFileIsReadBackExactly(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Reading> expected = new ArrayList<>();
        Readings.Builder readings = Readings.builder();
        long time = 1_768_000_000_000L;
        for (int i = 0; i < 50; i++) {
            time += 1 + random.nextInt(100_000);
            for (Channel channel : Channel.values()) {
                if (random.nextBoolean()) {
                    double value = random.nextGaussian() * Math.pow(10, -random.nextInt(8));
                    value = channel.isPossible(value) ? value : channel.lowest() + Math.abs(value);
                    expected.add(new Reading(channel, time, value));
                    readings.add(channel, time, value);
                }
            }
        }
        StringBuilder text = new StringBuilder();
        CleanCsv.write(readings.build(), text);

        Samples.Result result = Samples.read(text.toString().getBytes(UTF_8));

        assertThat(result.readings()).isEqualTo(expected);
        assertThat(result.summary().assumptions()).isEmpty();
    }
}
