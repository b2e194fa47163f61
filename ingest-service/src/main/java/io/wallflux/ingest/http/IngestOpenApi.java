package io.wallflux.ingest.http;

import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.runtime.http.Problem;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;

/** Adds to the OpenAPI document what annotations cannot say: the file reader's options, raw bodies and problems. */
public final class IngestOpenApi implements OASFilter {
    static final String WALL_READINGS = "sendWallReadings";
    static final String READINGS = "sendReadings";
    static final String PREVIEW = "previewFile";
    static final String IMPORT = "importDefinitions";
    static final String WRITE_V1 = "writeV1";
    static final String WRITE_V2 = "writeV2";

    private static final Map<String, String> FILES = Map.of(
            "text/csv", "time,t_int,t_ext,q_int\n2026-01-12T09:30:00Z,18.4,6.1,35.2\n",
            "application/octet-stream", "A workbook, or a file compressed with gzip",
            "multipart/form-data", "Parts named file, each followed by fields with its own options");
    private static final String READING =
            "{\"wall\": \"block-a.north\", \"time\": \"2026-01-12T09:30:00Z\", \"t_int\": 18.4, \"q_int\": 35.2}";
    private static final Map<String, String> JSON = Map.of(
            "application/json", "[" + READING + "]",
            "application/x-ndjson", READING + "\n",
            "application/senml+json", "[{\"bn\": \"block-a.north/\", \"n\": \"t_int\", \"u\": \"Cel\", \"v\": 18.4}]");
    private static final Map<String, String> LINES =
            Map.of("text/plain", "walls,wall=block-a.north t_int=18.4,q_int=35.2 1768210200000000000");

    private static final Map<String, String> DEFINITIONS = Map.of(
            "text/csv", "id,building,area\nblock-a.north,Block A,42\n",
            "application/json", "{\"items\": [{\"id\": \"block-a.north\", \"area\": 42}]}");

    @Override
    public Operation filterOperation(Operation operation) {
        switch (String.valueOf(operation.getOperationId())) {
            case WALL_READINGS -> {
                setRequestBody(operation, List.of(JSON, FILES));
                addFileOptions(operation);
                replyWith202(operation);
            }
            case READINGS -> {
                setRequestBody(operation, List.of(JSON));
                replyWith202(operation);
            }
            case PREVIEW -> {
                setRequestBody(operation, List.of(FILES));
                addFileOptions(operation);
            }
            case IMPORT -> {
                setRequestBody(operation, List.of(DEFINITIONS));
                operation.addParameter(query(
                        FleetDefinitionRoutes.DRY_RUN,
                        "Checks the file, and writes nothing.",
                        OASFactory.createSchema().addType(SchemaType.BOOLEAN)));
            }
            case WRITE_V1, WRITE_V2 -> setRequestBody(operation, List.of(LINES));
            default -> {}
        }
        operation
                .getResponses()
                .setDefaultValue(OASFactory.createAPIResponse()
                        .description("An RFC 9457 problem. While Kafka is away it is 503, with Retry-After.")
                        .content(OASFactory.createContent()
                                .addMediaType(Problem.MEDIA_TYPE, OASFactory.createMediaType())));
        return operation;
    }

    /** A wall is described once, by the schema of its topic, without the fields that a user must give there. */
    @Override
    public void filterOpenAPI(OpenAPI document) {
        document.getComponents().addSchema("Wall", WallSchema.forRoutes());
    }

    private static void replyWith202(Operation operation) {
        APIResponse receipt = operation.getResponses().getAPIResponse("200");
        if (receipt != null) {
            operation.getResponses().removeAPIResponse("200");
            operation.getResponses().addAPIResponse("202", receipt.description("Kafka has the accepted readings."));
        }
    }

    private static void setRequestBody(Operation operation, List<Map<String, String>> examples) {
        Content content = OASFactory.createContent();
        examples.stream()
                .flatMap(byType -> byType.entrySet().stream())
                .sorted(Map.Entry.comparingByKey())
                .forEach(example -> content.addMediaType(
                        example.getKey(), OASFactory.createMediaType().example(example.getValue())));
        operation.setRequestBody(OASFactory.createRequestBody().required(true).content(content));
    }

    private static void addFileOptions(Operation operation) {
        operation.addParameter(query(FileUpload.NAME, "The file's name, for messages.", text()));
        for (ReadOption option : ReadOption.values()) {
            Schema schema = option.repeatable()
                    ? OASFactory.createSchema().addType(SchemaType.ARRAY).items(text())
                    : text();
            operation.addParameter(query(option.key(), option.label() + ". " + option.description(), schema));
        }
    }

    private static Parameter query(String name, String description, Schema schema) {
        return OASFactory.createParameter()
                .in(Parameter.In.QUERY)
                .name(name)
                .description(description)
                .schema(schema);
    }

    private static Schema text() {
        return OASFactory.createSchema().addType(SchemaType.STRING);
    }
}
