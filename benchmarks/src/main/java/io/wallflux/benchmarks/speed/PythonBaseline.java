package io.wallflux.benchmarks.speed;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Runs the Python scripts of {@code reference/}, each of which prints its best time in seconds first. */
final class PythonBaseline {
    static final String HOME = "wallflux.home";

    private static final String SYSTEM_PYTHON = "/usr/bin/python3";

    private PythonBaseline() {}

    static Path file(String name) {
        return Path.of(System.getProperty(HOME, ""), "reference", name).toAbsolutePath();
    }

    /** On one core, with OpenBLAS left to choose its own kernels. {@code PYTHON} names another interpreter. */
    static double seconds(String script) throws IOException, InterruptedException {
        String python = System.getenv()
                .getOrDefault("PYTHON", Files.isExecutable(Path.of(SYSTEM_PYTHON)) ? SYSTEM_PYTHON : "python3");
        ProcessBuilder builder = new ProcessBuilder(python, "-B", file(script).toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        Map<String, String> environment = builder.environment();
        environment.remove("OPENBLAS_CORETYPE");
        environment.remove("OPENBLAS_L2_SIZE");
        environment.put("OPENBLAS_NUM_THREADS", "1");
        environment.put("OMP_NUM_THREADS", "1");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(python + " could not run " + script + ". It needs NumPy, SciPy and statsmodels"
                    + " (on Debian, python3-statsmodels); PYTHON names another interpreter.");
        }
        return Double.parseDouble(output.substring(0, output.indexOf(' ')));
    }
}
