package io.wallflux.ingest.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.google.protobuf.ByteString;
import io.wallflux.events.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;

/** Writes the inputs that each target starts from: the docs' examples, the tests' samples and the frozen messages. */
public final class Seeds {
    private static final String CSV = "time,t_int,t_ext,q_int\n2026-01-12T09:30:00Z,18.4,6.1,35.2\n";
    private static final String SHEET = """
            <worksheet><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>time</t></is></c>\
            <c r="B1" t="inlineStr"><is><t>t_int</t></is></c></row>\
            <row r="2"><c r="A2"><v>46034.5</v></c><c r="B2"><v>18.4</v></c></row></sheetData></worksheet>""";

    private final Path root;
    private final Path corpus;

    private Seeds(Path root, Path corpus) {
        this.root = root;
        this.corpus = corpus;
    }

    /** Takes the project's directory, and the one that is to hold a directory for each target. */
    public static void main(String[] arguments) throws IOException {
        Seeds seeds = new Seeds(Path.of(arguments[0]), Path.of(arguments[1]));
        seeds.payloadsAndDefinitions();
        seeds.sparkplug();
        seeds.files();
        for (Path frozen : seeds.under("events/src/test/resources/frozen")) {
            if (frozen.toString().endsWith(".hex")) {
                seeds.write(
                        "messages",
                        HexFormat.of().parseHex(Files.readString(frozen).strip()));
            }
        }
    }

    private void payloadsAndDefinitions() throws IOException {
        for (String quoted : matches("docs/sources.md", "(?s)(?<= )'([^']+)'")) {
            write(quoted.contains("\"sensors\"") ? "definitions" : "payloads", quoted.getBytes(UTF_8));
        }
        for (Path test : under("formats/src/test/java/io/wallflux/formats/payload")) {
            for (String cell : matches(test.toString(), "(?m)(?:^ {12}|\\| )([^|\n]*[{=][^|\n]*?) +(?=\\|)")) {
                write("payloads", cell.replace('\'', '"').getBytes(UTF_8));
            }
        }
        for (Path file : under("releases")) {
            if (file.endsWith("requests.yaml")) {
                for (JsonNode body : new YAMLMapper().readTree(file.toFile()).findValues("body")) {
                    write("definitions", Json.write(body));
                }
            }
        }
    }

    private void sparkplug() throws IOException {
        Payload.Metric.Builder member = Payload.Metric.newBuilder()
                .setName("Temp")
                .setAlias(2)
                .setDatatype(DataType.Int16_VALUE)
                .setIntValue(68)
                .setProperties(Payload.PropertySet.newBuilder()
                        .addKeys("engUnit")
                        .addValues(Payload.PropertyValue.newBuilder().setStringValue("F"))
                        .addKeys("Quality")
                        .addValues(Payload.PropertyValue.newBuilder().setIntValue(192)));
        byte[] birth = Payload.newBuilder()
                .setTimestamp(Outcomes.NOW.toEpochMilli())
                .setSeq(0)
                .addMetrics(Payload.Metric.newBuilder().setName("bdSeq").setLongValue(1))
                .addMetrics(Payload.Metric.newBuilder()
                        .setName("Room")
                        .setAlias(1)
                        .setTemplateValue(Payload.Template.newBuilder().addMetrics(member)))
                .build()
                .toByteArray();
        byte[] data = Payload.newBuilder()
                .setSeq(1)
                .addMetrics(Payload.Metric.newBuilder().setAlias(2).setFloatValue(50))
                .build()
                .toByteArray();
        byte[] packed = Payload.newBuilder()
                .setUuid("SPBV1.0_COMPRESSED")
                .addMetrics(Payload.Metric.newBuilder().setName("algorithm").setStringValue("GZIP"))
                .setBody(ByteString.copyFrom(gzip(data)))
                .build()
                .toByteArray();
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        messages.write(PayloadsTarget.SPARKPLUG);
        List<byte[]> byTopic = List.of(birth, birth, packed, data, data, birth, data);
        for (int topic = 0; topic < byTopic.size(); topic++) {
            messages.write(topic);
            messages.write(byTopic.get(topic).length);
            messages.writeBytes(byTopic.get(topic));
            write("payloads", messages.toByteArray());
        }
    }

    private void files() throws IOException {
        for (Path sample : under("formats/src/test/resources")) {
            write("files", Files.readAllBytes(sample));
        }
        for (Path test : under("formats/src/test/java/io/wallflux/formats/file")) {
            for (String block : matches(test.toString(), "(?s)\"\"\"\n(.*?)\"\"\"")) {
                write("files", block.stripIndent().replace("\\t", "\t").getBytes(UTF_8));
            }
        }
        for (String options : List.of(
                "?zone=Europe/London&from=2026-01-01&to=2026-02-01&date-order=dmy&repeats=last",
                "?map=q_ext=t_int&unit=q_ext=mV&sensitivity=q_ext=60&scale=t_ext=2&offset=t_ext=1&sign=q_int=-1",
                "?decimal=point&delimiter=comma&encoding=windows-1250&probes=air&start=2026-01-01T00:00")) {
            write("files", (options + "\n" + CSV).getBytes(UTF_8));
        }
        write("files", SHEET.getBytes(UTF_8));
        write("files", FilesTarget.workbook(SHEET));
        write("files", gzip(CSV.getBytes(UTF_8)));
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private List<String> matches(String file, String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(root.resolve(file)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private List<Path> under(String directory) throws IOException {
        if (!Files.exists(root.resolve(directory))) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(root.resolve(directory))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private void write(String target, byte[] input) throws IOException {
        Path directory = Files.createDirectories(corpus.resolve(target));
        Files.write(directory.resolve("seed-" + Integer.toHexString(Arrays.hashCode(input))), input);
    }
}
