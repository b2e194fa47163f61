package io.wallflux.cli.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.cli.Main;
import io.wallflux.events.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;

/** One command, run in this process. */
record Run(int status, String out, String err) {
    /** Each string is split at its spaces; any other argument, such as a path, is passed whole. */
    static Run wallflux(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments)
                .flatMap(each ->
                        each instanceof String text ? Arrays.stream(text.split(" ")) : Stream.of(each.toString()))
                .toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Run(status, out.toString(), err.toString());
    }

    String text() {
        assertThat(status).as(err).isZero();
        return out;
    }

    /** Fails if standard output holds anything beside one value. */
    JsonNode json() throws IOException {
        return Json.MAPPER
                .reader()
                .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(text());
    }

    void assertRefused(String... cause) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).contains(cause).doesNotContain("Exception");
    }
}
