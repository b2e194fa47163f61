package io.wallflux.thermal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.testing.Releases;
import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
    @Test
    void everyReleasedSignatureIsStillThere() throws Exception {
        Releases.assertKept("library.txt", LibrarySignatures.list());
    }

    @Test
    void theGuardStartsFromTheClassesThatTheManualNames() throws IOException {
        String manual = Files.readString(TestFiles.root().resolve("docs/library.md"));

        assertThat(Pattern.compile("import io\\.wallflux\\.thermal\\.(.*);")
                        .matcher(manual)
                        .results()
                        .map(match -> match.group(1)))
                .containsExactlyInAnyOrderElementsOf(LibrarySignatures.DOCUMENTED);
    }
}
