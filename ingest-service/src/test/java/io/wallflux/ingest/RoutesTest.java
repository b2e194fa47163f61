package io.wallflux.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.wallflux.events.Rejected;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.testing.Schemas;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.series.Channel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RoutesTest extends ServiceTest {
    private static final String READING = "{'time':'" + TIME + "','t_int':18.4}";

    @Test
    void aDefinitionAndItsDeletionKeepTheirPlaceAmongReadings() throws Exception {
        String wall = "/api/v1/walls/ordered";
        assertThat(call("GET", wall, "").status()).isEqualTo(404);
        assertThat(call("PUT", wall, "{'name':'Old'}").status()).isEqualTo(201);
        call("POST", wall + "/readings", READING);
        assertThat(call("PUT", wall, "{'name':'Süd','design_u':0.3,'settings':{'window':'3d'}}")
                        .status())
                .isEqualTo(200);

        JsonNode found = call("GET", wall, "").json();
        Schemas.assertFits("wall", found);
        assertThat(found.path("name").asText()).isEqualTo("Süd");
        assertThat(call("DELETE", wall, "").status()).isEqualTo(204);
        assertThat(call("GET", wall, "").status()).isEqualTo(404);
        assertThat(call("DELETE", wall, "").status()).isEqualTo(404);

        TopicReader.eventually().until(() -> topicReader.messages("ordered").size() >= 4);
        List<ReadingsMessage> messages = topicReader.messages("ordered");
        assertThat(messages)
                .map(message -> message.getClass().getSimpleName())
                .containsExactly("Defined", "Batch", "Defined", "Deleted");
        assertThat(((ReadingsMessage.Defined) messages.get(2)).streamSettings())
                .extracting("window", "designU")
                .containsExactly(Duration.ofDays(3), 0.3);
    }

    @Test
    void aChangedMappingIsAnnouncedBeforeItsDefinition() throws Exception {
        String plate = "'q_int':{'name':'remapped/q','unit':'mV','sensitivity':";
        for (String sensors : List.of(
                plate + "50},'t_int':{'name':'remapped/a'}",
                plate + "50,'sign':1},'t_int':{'name':'remapped/a','unit':'C'},'t_ext':{'name':'remapped/b'}",
                plate + "60},'t_int':{'name':'remapped/c','offset':1}")) {
            call("PUT", "/api/v1/walls/remapped", "{'sensors':{" + sensors + "}}");
        }

        TopicReader.eventually().until(() -> topicReader.messages("remapped").size() >= 4);
        assertThat(topicReader.messages("remapped"))
                .map(message -> message instanceof ReadingsMessage.Defined ? (Object) "defined" : message)
                .containsExactly(
                        "defined",
                        "defined",
                        new ReadingsMessage.Remapped(List.of(Channel.Q_INT), List.of(Channel.T_INT, Channel.T_EXT)),
                        "defined");
    }

    @Test
    void anotherWhereIsAnotherSensor() throws Exception {
        for (String id : List.of("11", "'11'", "87")) {
            call(
                    "PUT",
                    "/api/v1/walls/chosen",
                    "{'sensors':{'t_ext':{'name':'chosen/radio','where':{'id':" + id + "}}}}");
        }

        TopicReader.eventually().until(() -> topicReader.messages("chosen").size() >= 4);
        assertThat(topicReader.messages("chosen"))
                .map(message -> message instanceof ReadingsMessage.Defined ? (Object) "defined" : message)
                .containsExactly(
                        "defined",
                        "defined",
                        new ReadingsMessage.Remapped(List.of(), List.of(Channel.T_EXT)),
                        "defined");
    }

    @Test
    void aFleetIsDefinedWholeOrNotAtAllAndItsExportChangesNothing() throws Exception {
        String path = "/api/v1/definitions";
        String file = IntStream.range(0, 2500)
                .mapToObj(i -> "fleet-" + i + "," + (i + 1) + "\n")
                .collect(Collectors.joining("", "id,area\n", ""));

        Reply wrong = call("POST", path, file + "fleet-x,-1\n");
        assertThat(wrong.status()).isEqualTo(400);
        assertThat(wrong.json().at("/errors/0/row").asInt()).isEqualTo(2502);
        assertThat(call("POST", path + "?dry_run=true", file)
                        .json()
                        .path("created")
                        .asInt())
                .isEqualTo(2500);
        assertThat(call("POST", path + "?dryrun=true", file).status()).isEqualTo(400);
        assertThat(call("GET", "/api/v1/walls/fleet-0", "").status()).isEqualTo(404);

        assertThat(call("POST", path, file).status()).isEqualTo(200);
        assertThat(call("GET", "/api/v1/walls/fleet-2499", "")
                        .json()
                        .path("area")
                        .asDouble())
                .isEqualTo(2500);
        for (String export : List.of(path, path + ".csv")) {
            JsonNode again = call(
                            TestBrokers.ADMIN,
                            "POST",
                            path,
                            call("GET", export, "").text().getBytes(UTF_8))
                    .json();
            assertThat(again.path("unchanged").asInt())
                    .as("%s", again)
                    .isGreaterThanOrEqualTo(2500)
                    .isEqualTo(again.path("rows").asInt());
        }
        TopicReader.eventually()
                .untilAsserted(() -> assertThat(topicReader.messages("fleet-7")).hasSize(1));
    }

    @Test
    void whatAnUploadItselfPutsPastTheRetentionIsRefused() throws Exception {
        String[] times = {"2014-01-01T00:00:00Z", "2020-01-01T00:00:00Z"};
        Map<String, String> bodies = Map.of(
                "/api/v1/walls/aged-file/readings", "time,t_int\n%s,1\n%s,2\n".formatted((Object[]) times),
                "/api/v1/walls/aged-json/readings",
                        "[{'time':'%s','t_int':1},{'time':'%s','t_int':2}]".formatted((Object[]) times),
                "/write?precision=s", "m,wall=aged-lines t_int=1 1388534400\nm,wall=aged-lines t_int=2 1577836800");

        for (Map.Entry<String, String> body : bodies.entrySet()) {
            JsonNode reply = call("POST", body.getKey(), body.getValue()).json();
            assertThat(reply.path("accepted").asInt()).as("%s", reply).isEqualTo(1);
            assertThat(reply.findValuesAsText("reason")).containsExactly("too-old");
        }
        for (String wall : List.of("aged-file", "aged-json", "aged-lines")) {
            topicReader.awaitReadings(wall, times[1] + " t_int=2");
        }
        assertThat(topicReader.rejected("aged-json")).map(Rejected::reason).containsExactly("too-old");
    }

    @Test
    void aDisconnectedProbeIsRefusedButReachesTheScreening() throws Exception {
        String reading = "{'time':'" + TIME + "','t_ext':-127}";
        call("PUT", "/api/v1/walls/unplugged", "{}");

        assertThat(call("POST", "/api/v1/walls/unplugged/readings", reading).status())
                .isEqualTo(400);
        assertThat(call("POST", "/api/v1/walls/never-plugged/readings", reading).status())
                .isEqualTo(400);

        assertThat(call("GET", "/api/v1/walls/never-plugged", "").status()).isEqualTo(404);
        TopicReader.eventually().until(() -> topicReader.messages("unplugged").size() == 2);
        assertThat(((ReadingsMessage.Batch) topicReader.messages("unplugged").get(1))
                        .readings()
                        .traces()
                        .get(Channel.T_EXT)
                        .values())
                .containsExactly(-127);
    }

    @Test
    void aYearOfMinutesIsTakenInOneBodyOfJson() throws Exception {
        StringBuilder body = new StringBuilder();
        long start = Instant.now().getEpochSecond() - 366 * 86_400;
        for (int minute = 0; minute < 525_600; minute++) {
            body.append("{'time':")
                    .append(start + 60L * minute)
                    .append(",'t_int':18.25,'t_ext':6.125,'q_int':35.25,'q_ext':33.75}\n");
        }

        assertThat(call("POST", "/api/v1/walls/year/readings", body.toString())
                        .json()
                        .path("accepted")
                        .asInt())
                .isEqualTo(4 * 525_600);
    }

    @Test
    void aBadDefinitionIsRefusedByName() throws Exception {
        Reply misspelt = call("PUT", "/api/v1/walls/bad", "{'settings':{'stpe':'5m'}}");
        assertThat(misspelt.status()).isEqualTo(400);
        assertThat(misspelt.response().headers().firstValue("Content-Type").orElseThrow())
                .startsWith("application/problem+json");
        assertThat(misspelt.detail()).contains("settings.stpe");
        assertThat(call("PUT", "/api/v1/walls/bad", "{'sensors':{'q_int':{'name':'a','unit':'F'}}}")
                        .detail())
                .contains("sensors.q_int", "W/m2");
        assertThat(call("PUT", "/api/v1/walls/" + "x".repeat(129), "{}").detail())
                .contains("128");
        assertThat(call("GET", "/api/v1/walls/bad", "").status()).isEqualTo(404);
    }

    @Test
    void goodReadingsAreKeptBesideBadOnesAndCreateTheirWall() throws Exception {
        double before = metric("wallflux_rejected_total{reason=\"future-time\"}");
        Reply reply = call("POST", "/api/v1/walls/mixed/readings", """
                {'time':'2026-01-12T09:30:00Z','t_int':18.4,'t_ext':NaN,'q_int':1e6,'rh':40}
                {'time':'2026-01-12T09:31:
                {'time':'2099-01-01T00:00:00Z','t_int':18.5,'t_ext':6}
                {'time':'2026-01-12T09:32:00Z','t_int':18.6}
                """);

        assertThat(reply.status()).isEqualTo(202);
        assertThat(reply.json().path("accepted").asInt()).isEqualTo(2);
        assertThat(reply.json().path("rejected").asInt()).isEqualTo(6);
        String[] reasons = {"not-a-number", "impossible-value", "unknown-channel", "malformed", "future-time"};
        assertThat(reply.json().findValuesAsText("reason")).containsExactly(reasons);
        topicReader.awaitReadings("mixed", TIME + " t_int=18.4", "2026-01-12T09:32:00Z t_int=18.6");
        TopicReader.eventually()
                .untilAsserted(() -> assertThat(topicReader.rejected("mixed"))
                        .map(Rejected::reason)
                        .containsExactly(reasons));
        assertThat(metric("wallflux_rejected_total{reason=\"future-time\"}") - before)
                .isEqualTo(2);
        assertThat(call("GET", "/api/v1/walls/mixed", "").status()).isEqualTo(200);
        assertThat(call("GET", "/q/metrics", "").text()).doesNotContain("mixed");
    }

    @Test
    void aBodyWithNothingUsableIsA400AndCreatesNoWall() throws Exception {
        for (String body : List.of("", "[]", "{", "hello", "{'time':'2099-01-01T00:00:00Z','t_int':1}")) {
            Reply reply = call("POST", "/api/v1/walls/nothing/readings", body);
            assertThat(reply.status()).as(body).isEqualTo(400);
            assertThat(reply.json().path("reasons")).as(body).isNotEmpty();
        }
        assertThat(call("GET", "/api/v1/walls/nothing", "").status()).isEqualTo(404);
    }

    @Test
    void theRejectionsOfOneRequestAreBounded() throws Exception {
        String body = IntStream.range(0, 500)
                .mapToObj(i -> "{'wall':'flood-" + i + "','time':'" + TIME + "','t_int':999}")
                .collect(Collectors.joining("\n"));
        assertThat(call("POST", "/api/v1/readings", body)
                        .json()
                        .path("rejected")
                        .asInt())
                .isEqualTo(500);

        TopicReader.eventually()
                .untilAsserted(() -> assertThat(topicReader.rejected(null))
                        .extracting(Rejected::reason, Rejected::count)
                        .contains(tuple("impossible-value", 480L)));
        assertThat(topicReader.records("rejected"))
                .filteredOn(record -> String.valueOf(record.key()).startsWith("flood"))
                .hasSize(20);
    }

    @Test
    void aFileIsReadWithItsOptions() throws Exception {
        byte[] file =
                "Zeit;Innen;Fluss\n2026-01-12 10:30:00;65,3;35,5\n2026-01-12 10:31:00;999;35,25\n".getBytes(UTF_8);
        String query = "?name=log.csv&map=time=Zeit&map=t_int=Innen&map=q_int=Fluss&unit=t_int=F&zone=Europe/Berlin";

        assertThat(call(TestBrokers.ADMIN, "POST", "/api/v1/preview" + query, file)
                        .json()
                        .path("columns"))
                .isNotEmpty();
        Reply reply = call(
                TestBrokers.ADMIN, "POST", "/api/v1/walls/file/readings" + query, file, "Content-Type", "text/csv");

        assertThat(reply.status()).as(reply.text()).isEqualTo(202);
        assertThat(reply.json().path("rejected").asInt()).isEqualTo(1);
        assertThat(reply.json().at("/file/name").asText()).isEqualTo("log.csv");
        topicReader.awaitReadings(
                "file", TIME + " t_int=18.5", TIME + " q_int=35.5", "2026-01-12T09:31:00Z q_int=35.25");
        assertThat(call(TestBrokers.ADMIN, "POST", "/api/v1/walls/file/readings?zome=UTC", file)
                        .detail())
                .contains("zome");
    }

    /** Posts a form of fields such as {@code zone=UTC}, and of files such as {@code @a.csv=TEXT}. */
    private Reply postForm(String path, String... parts) throws Exception {
        StringBuilder form = new StringBuilder();
        for (String part : parts) {
            String[] pair = part.split("=", 2);
            String name = part.startsWith("@") ? "file\"; filename=\"" + pair[0].substring(1) : pair[0];
            form.append("--Xy\r\nContent-Disposition: form-data; name=\"" + name + "\"\r\n\r\n" + pair[1] + "\r\n");
        }
        return call(
                TestBrokers.ADMIN,
                "POST",
                path,
                (form + "--Xy--\r\n").getBytes(UTF_8),
                "Content-Type",
                "multipart/form-data; boundary=Xy");
    }

    @Test
    void theFilesOfAFormAreReadTogetherEachWithItsOptions() throws Exception {
        String inside = "@in.csv=Time,Value\n2026-01-12 10:30,18.5\n";
        String outside = "@außen.csv=Time,Value\n2026-01-12 09:30,41\n";
        String weather = "@knmi.txt=# STN,YYYYMMDD,HH,T,Q\n999,20260112,10,90,36\n999,20260113,10,90,36\n";
        String path = "/api/v1/walls/form/readings?zone=Europe/Berlin";

        Reply refused = postForm(path, inside, "map=t_int=Value", outside);
        Reply reply = postForm(
                path, inside, "map=air_int=Value", outside, "map=air_ext=Value", "unit=air_ext=F", "zone=UTC", weather);

        assertThat(refused.status()).isEqualTo(400);
        assertThat(refused.detail()).startsWith("außen.csv: ");
        assertThat(reply.status()).as(reply.text()).isEqualTo(202);
        assertThat(reply.json().at("/file/assumptions").toString()).contains("air_ext from KNMI was not used");
        topicReader.awaitReadings("form", TIME + " air_int=18.5", TIME + " air_ext=5", TIME + " sun=100");
        assertThat(postForm("/api/v1/preview", inside, "map=t_int=2")
                        .json()
                        .at("/columns/1/role")
                        .asText())
                .isEqualTo("t_int");
        assertThat(postForm(path, "zone=UTC").detail()).contains("no file");
        assertThat(postForm(path, inside, "sheet=" + "x".repeat(5000)).status()).isEqualTo(413);
        assertThat(postForm("/write", inside).status()).isEqualTo(415);
    }

    @Test
    void aWholeCompressedFileArrivesInFewBatches() throws Exception {
        byte[] file = Files.readAllBytes(TestFiles.reference("chamber-raw.csv"));
        long values = 4 * (new String(file, UTF_8).lines().count() - 1);

        Reply reply = call(
                TestBrokers.ADMIN, "POST", "/api/v1/walls/chamber/readings", gzip(file), "Content-Encoding", "gzip");

        assertThat(reply.json().path("accepted").asLong()).isEqualTo(values);
        TopicReader.eventually().until(() -> topicReader.readings("chamber").size() == values);
        assertThat(topicReader.messages("chamber")).hasSizeLessThan(4);
    }

    @Test
    void limitsAreRefusedWithTheirCause() throws Exception {
        byte[] large = " ".repeat((96 << 20) + 1).getBytes(UTF_8);
        for (Reply reply : List.of(
                call(TestBrokers.ADMIN, "POST", "/api/v1/readings", large),
                call(TestBrokers.ADMIN, "POST", "/write", gzip(large), "Content-Encoding", "gzip"))) {
            assertThat(reply.status()).isEqualTo(413);
            assertThat(reply.detail()).contains("100663296 bytes");
        }
        byte[] small = READING.getBytes(UTF_8);
        assertThat(call(TestBrokers.ADMIN, "POST", "/write", small, "Content-Encoding", "gzip")
                        .status())
                .isEqualTo(400);
        assertThat(call(TestBrokers.ADMIN, "POST", "/write", small, "Content-Encoding", "br")
                        .status())
                .isEqualTo(415);
        assertThat(call("POST", "/write?precision=days", "").detail()).contains("precision");
    }

    @Test
    void aTokenForOneBuildingWritesToNoOtherOnAnyRoute() throws Exception {
        String mapped = "'sensors':{'air_ext':{'name':'roof'}}}";
        call("PUT", "/api/v1/walls/ours", "{'building':'Block A'," + mapped);
        call("PUT", "/api/v1/walls/theirs", "{'building':'Block B'," + mapped);
        String line = "walls,wall=theirs t_int=1";

        for (List<String> request : List.of(
                List.of("/api/v1/walls/theirs/readings", READING),
                List.of("/api/v1/walls/theirs/readings", "time,t_int\n" + TIME + ",1"),
                List.of("/api/v1/readings", "{'wall':'theirs','time':'" + TIME + "','t_int':1}"),
                List.of("/api/v1/readings", "[{'n':'theirs/t_int','v':1}]"),
                List.of("/api/v1/readings?sensor=x", line),
                List.of("/write", line),
                List.of("/api/v2/write", line))) {
            assertThat(asBlockA(request.get(0), request.get(1)).status())
                    .as("%s", request)
                    .isEqualTo(403);
        }
        asBlockA("/api/v1/readings", "{'wall':'theirs','time':'" + TIME + "','t_int':999}");
        assertThat(asBlockA("/api/v1/readings", "{'sensor':'roof','time':'" + TIME + "','value':5}")
                        .status())
                .isEqualTo(202);
        assertThat(asBlockA("/api/v1/walls/newly-ours/readings", READING).status())
                .isEqualTo(202);

        topicReader.awaitReadings("ours", TIME + " air_ext=5");
        assertThat(topicReader.readings("theirs")).isEmpty();
        assertThat(topicReader.rejected("theirs")).isEmpty();
        assertThat(call("GET", "/api/v1/walls/newly-ours", "")
                        .json()
                        .path("building")
                        .asText())
                .isEqualTo("Block A");
    }

    @Test
    void aSensorIsListedUntilItIsMappedAndAChangeNeedsNoRestart() throws Exception {
        assertThat(call("POST", "/write?precision=s", "cellar,probe=3 temp=11.5 1768210200")
                        .status())
                .isEqualTo(204);
        assertThat(call("GET", "/api/v1/sensors?search=CELLAR", "")
                        .json()
                        .at("/items/0")
                        .toString())
                .contains("\"name\":\"cellar,probe=3\"", "\"field\":\"temp\"", "\"value\":11.5");

        for (String channel : List.of("t_int", "t_ext")) {
            call(
                    "PUT",
                    "/api/v1/walls/cellar",
                    "{'sensors':{'" + channel + "':{'name':'cellar,probe=3','field':'temp'}}}");
            call("POST", "/write?precision=s", "cellar,probe=3 temp=11.5 1768210200");
        }

        topicReader.awaitReadings("cellar", TIME + " t_int=11.5", TIME + " t_ext=11.5");
        assertThat(call("GET", "/api/v1/sensors?search=cellar", "").json().path("items"))
                .isEmpty();
    }

    @Test
    void theOpenApiDocumentDescribesBodiesOptionsAndReplies() throws Exception {
        JsonNode document = call("GET", "/q/openapi?format=json", "").json();
        JsonNode send =
                document.path("paths").path("/api/v1/walls/{id}/readings").path("post");

        assertThat(send.path("parameters").findValuesAsText("name")).contains("id", "map", "zone");
        assertThat(send.at("/requestBody/content").has("text/csv")).isTrue();
        assertThat(send.at("/responses/202/content").isObject()).as("%s", send).isTrue();
        assertThat(document.at("/components/schemas/Wall/properties/settings/properties")
                        .has("flux_noise"))
                .isTrue();
        assertThat(document.findValuesAsText("$ref"))
                .allMatch(ref -> document.at(ref.substring(1)).isObject());
    }

    private Reply asBlockA(String path, String body) throws IOException, InterruptedException {
        return call(TestBrokers.BLOCK_A, "POST", path, body.replace('\'', '"').getBytes(UTF_8));
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
