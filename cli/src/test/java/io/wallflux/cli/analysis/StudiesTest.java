package io.wallflux.cli.analysis;

import static io.wallflux.cli.analysis.Run.wallflux;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudiesTest {
    private static final Path CHAMBER = TestFiles.reference("chamber-raw.csv");
    private static final List<String> TITLES = List.of(
            "Measured and predicted heat flux",
            "Sampling the posterior",
            "Boundary temperatures: exact, and integrated out",
            "The length of a block",
            "Whether the noise is white",
            "The initial temperature profile",
            "Convergence of the grid",
            "Subsampling");

    @TempDir
    Path directory;

    @Test
    void runsThePapersStudiesOnItsTwin() throws IOException {
        Run run = wallflux(
                "analyze --json --method paper --mcmc 20000 --study all --subsample 10:9,10:4 --subsample-repeats 20",
                CHAMBER);
        JsonNode result = run.json();

        assertThat(result.at("/mcmc/steps").asInt()).isEqualTo(20_000);
        for (String quantity : List.of("r", "c")) {
            JsonNode laplace = result.get("posterior").get(quantity);
            JsonNode chains = result.get("mcmc").get(quantity);
            double sd = laplace.get("sd").asDouble();
            assertThat(chains.get("mean").asDouble())
                    .isCloseTo(laplace.get("value").asDouble(), within(0.2 * sd));
            assertThat(chains.get("sd").asDouble()).isCloseTo(sd, withinPercentage(10));
        }
        JsonNode studies = result.get("studies");
        assertThat(studies.at("/grid/space/order_of_c").asDouble()).isCloseTo(2, within(0.3));
        assertThat(studies.at("/grid/time/order_of_c").asDouble()).isCloseTo(1, within(0.2));
        assertThat(studies.at("/subsampling/1/r/sd").asDouble())
                .isGreaterThan(studies.at("/subsampling/0/r/sd").asDouble());
        assertThat(studies.at("/boundaries/marginal/r_sd").asDouble())
                .isGreaterThan(studies.at("/boundaries/exact/r_sd").asDouble());
        assertThat(studies.at("/profiles/rows")).hasSize(4);
        assertThat(studies.at("/noise/channels")).hasSize(4);
        assertThat(studies.at("/prediction/faces/0/low")).hasSize(1380);
        assertThat(studies.get("not_run")).isEmpty();
        assertThat(run.err()).contains("Sampling the posterior", "Subsampling 10:4");
    }

    @Test
    void givesEachStudyATableInTheTextAndAFigureInTheReport() throws IOException {
        Path report = directory.resolve("report.html");
        String text = wallflux(
                        "analyze --method paper --to 2026-01-12 --mcmc 400 --study all --subsample 5:4 --subsample-repeats 4 --report",
                        report,
                        CHAMBER)
                .text();

        Document page = Jsoup.parse(report);
        for (String title : TITLES) {
            assertThat(text.lines()).contains(title);
            assertThat(page.select("section:has(h2:containsOwn(" + title + ")):has(table) figure .plot path"))
                    .as(title)
                    .isNotEmpty();
        }
        assertThat(text).contains("Warning: The chains");
        assertThat(page.html()).doesNotContain("NaN", "Infinity");
    }

    @Test
    void samplesTheFieldMethodBySeedAndSaysWhichStudiesDoNotSuitIt() throws IOException {
        String command = "analyze --json --to 2026-01-13 --mcmc 2000 --seed";
        JsonNode result = wallflux(command, 7, "--study all", CHAMBER).json();

        assertThat(result.at("/posterior/method").asText()).isEqualTo("field");
        assertThat(result.at("/mcmc/r/mean").asDouble()).isCloseTo(0.3106, withinPercentage(1));
        assertThat(result.at("/studies/not_run").findValuesAsText("study"))
                .containsExactly("boundaries", "profiles", "grid", "subsampling");
        assertThat(wallflux(command, 7, CHAMBER).json().get("mcmc")).isEqualTo(result.get("mcmc"));
        assertThat(wallflux(command, 8, CHAMBER).json().at("/mcmc/r/mean")).isNotEqualTo(result.at("/mcmc/r/mean"));
    }

    @Test
    void showsWhyItChoseAStep() throws IOException {
        JsonNode result =
                wallflux("analyze --json --step auto --to 2026-01-12", CHAMBER).json();

        assertThat(result.at("/studies/step/candidates")).isNotEmpty();
        assertThat(result.at("/posterior/window/step_seconds")).isEqualTo(result.at("/studies/step/step_seconds"));
    }

    @Test
    void warnsOfCorrelatedNoiseAndGivesNullForAGap() throws IOException {
        List<String> rows =
                new ArrayList<>(wallflux("simulate --build slab --flux-noise 0.01 --correlated-noise 3 --interval 1m")
                        .text()
                        .lines()
                        .toList());
        rows.subList(1000, 1500).clear();
        Path file = Files.write(directory.resolve("wall.csv"), rows);

        assertThat(wallflux("analyze --method paper --study noise", file).text())
                .contains("is not white");
        assertThat(wallflux("analyze --json --method paper --study prediction", file)
                        .json()
                        .at("/studies/prediction/faces/0/measured/250")
                        .isNull())
                .isTrue();
    }
}
