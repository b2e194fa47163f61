package io.wallflux.cli.analysis;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.cli.CommandFailure;
import io.wallflux.events.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where results go. */
final class Outputs {
    private Outputs() {}

    /** One line of ASCII, which reads the same in every encoding, with null for a number that is not finite. */
    static String json(JsonNode tree) throws JsonProcessingException {
        return Json.MAPPER.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(finite(tree)) + "\n";
    }

    private static JsonNode finite(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> field.setValue(finite(field.getValue())));
        } else if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, finite(array.get(i)));
            }
        }
        return node.isDouble() && !Double.isFinite(node.doubleValue()) ? NullNode.getInstance() : node;
    }

    static void print(PrintWriter out, String text) {
        out.print(text);
        if (out.checkError()) {
            throw new CommandFailure("The output could not be written in full.");
        }
    }

    /** Refuses, before any work is done, a file that cannot be written or that holds the readings. */
    static void requireWritable(String flag, Path file, List<Path> inputs) throws IOException {
        Path directory = file.toAbsolutePath().getParent();
        if (directory == null || Files.isDirectory(file)) {
            throw new IllegalArgumentException(flag + " takes the name of a file, and " + file + " is a directory");
        }
        if (!Files.isDirectory(directory)) {
            throw new IllegalArgumentException(flag + ": there is no directory " + directory);
        }
        if (!Files.isWritable(Files.exists(file) ? file : directory)) {
            throw new IllegalArgumentException(flag + ": " + file + " may not be written");
        }
        for (Path input : inputs) {
            if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                throw new IllegalArgumentException(flag + " would overwrite " + input + ", which is to be read");
            }
        }
    }
}
