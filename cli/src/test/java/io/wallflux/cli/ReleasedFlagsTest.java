package io.wallflux.cli;

import io.wallflux.testing.Releases;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ReleasedFlagsTest {
    @Test
    void everyReleasedCommandAndFlagIsStillThere() throws IOException {
        Releases.assertKept("flags.txt", CommandFlags.list());
    }
}
