package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATED;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATION_TIME;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.WHITE;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.diagnosis.WiringCheck;
import io.wallflux.thermal.fitting.LayeredFit;
import io.wallflux.thermal.parametric.NoiseLevels;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.wall.Construction;
import io.wallflux.thermal.wall.FluxNoise;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The field method's fit of the most telling two weeks so far, about which the monitor linearises the wall model.
 *
 * @param construction its id
 * @param noise the logs of the plate's white noise, correlated noise and correlation time
 * @param information their {@link ProbeHours#information}
 */
record ReferenceFit(int construction, List<Double> parameters, List<Double> noise, double information) {
    /** Two daily cycles. */
    static final int FEWEST_HOURS = 48;

    /** Weeks must tell this much more than the reference's to be worth a fit. It leaves about five fits a year. */
    private static final double WORTH_REFITTING = 1.3;

    private static final List<NoiseLevels.Part> PARTS = List.of(WHITE, CORRELATED, CORRELATION_TIME);

    /** The fit of these hours if it is worth having and a wall explains them, and else the one so far. */
    static @Nullable ReferenceFit best(
            @Nullable ReferenceFit current, ProbeHours week, Settings settings, Map<String, Double> factors) {
        boolean worthwhile = week.counted() >= FEWEST_HOURS
                && (current == null || week.information() > WORTH_REFITTING * current.information);
        Observations data = worthwhile ? week.observations(settings, factors) : null;
        if (data == null) {
            return current;
        }
        LayeredFit preliminary = LayeredFit.preliminary(data.with(data.forcing().centredOn(factors)), settings);
        if (WiringCheck.of(preliminary, week.probes(), settings).isPresent()) {
            return current;
        }
        LayeredFit fit = preliminary.refined(settings);
        int face = data.has(INSIDE) ? INSIDE : OUTSIDE;
        List<Double> parameters =
                Arrays.stream(fit.best().point().parameters()).boxed().toList();
        List<Double> noise = PARTS.stream()
                .map(part -> fit.noise().truncated().levels().log(face, part))
                .toList();
        return Stream.concat(parameters.stream(), noise.stream()).allMatch(Double::isFinite)
                ? new ReferenceFit(fit.best().model().construction().id(), parameters, noise, week.information())
                : current;
    }

    /** This fit, which has stood up to one of weeks that tell so much. */
    ReferenceFit outlasting(ReferenceFit other) {
        return new ReferenceFit(construction, parameters, noise, other.information);
    }

    WallModel model(Observations data, Settings settings) {
        return Construction.candidates(settings).stream()
                .filter(each -> each.id() == construction)
                .map(each -> new WallModel(each, data, settings))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The reference was fitted with other settings"));
    }

    double[] values() {
        return parameters.stream().mapToDouble(Double::doubleValue).toArray();
    }

    FluxNoise fluxNoise(int hours) {
        return new FluxNoise(new NoiseLevels((face, part) -> noise.get(PARTS.indexOf(part))), new double[2][hours]);
    }
}
