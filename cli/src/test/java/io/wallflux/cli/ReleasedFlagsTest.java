package io.wallflux.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.testing.Releases;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReleasedFlagsTest {
    @Test
    void everyReleasedCommandAndFlagIsStillThere() throws IOException {
        Releases.assertKept("flags.txt", CommandFlags.list());
    }

    /** The command checks these names itself, so picocli's model does not have them. */
    @Test
    void everyReleasedStudyIsStillKnown() {
        assertThat(errorOfStudy("unheard-of")).contains("--study");
        assertThat(List.of("boundaries", "step", "noise", "profiles", "prediction", "grid", "subsampling", "all"))
                .allSatisfy(study -> assertThat(errorOfStudy(study)).contains("absent.csv"));
    }

    private static String errorOfStudy(String study) {
        StringWriter text = new StringWriter();
        PrintWriter writer = new PrintWriter(text);
        Main.run(writer, writer, "analyze", "absent.csv", "--method", "paper", "--study", study);
        return text.toString();
    }
}
