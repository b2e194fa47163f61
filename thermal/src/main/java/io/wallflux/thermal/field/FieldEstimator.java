package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.Layout.R;
import static io.wallflux.thermal.field.Layout.U;

import io.wallflux.thermal.iso9869.AverageMethod;
import io.wallflux.thermal.posterior.Density;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Estimator;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Model;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The field method: layered walls of several builds, a free initial state, correlated flux noise, outliers and model
 * error, for one plate or two and for surface or air temperatures. See {@code docs/field-method.md}.
 */
public final class FieldEstimator implements Estimator {
    @Override
    public Fit fit(Window window, Settings settings) {
        Observations data = Observations.of(window, settings);
        if (data == null) {
            return unfitted(window, settings, whatIsMissing(window.blocks()), List.of());
        }
        Search search = Search.rough(data, settings);
        List<Warning> wiring = Wiring.check(search.best().wall(), settings);
        if (!wiring.isEmpty()) {
            return unfitted(window, settings, wiring.get(0).message(), wiring);
        }
        return fitted(window, settings, search.refined(settings));
    }

    @Override
    public Information information(Window window, Settings settings, Fit fit) {
        Fitted fitted = Fitted.read(fit.parameters(), window, settings);
        return new FieldInformation(new Laplace(fitted.wall()), fitted.sds(), settings);
    }

    @Override
    public Density density(Window window, Settings settings, Fit fit) {
        return new FieldDensity(Fitted.read(fit.parameters(), window, settings));
    }

    private static Fit fitted(Window window, Settings settings, Search search) {
        Wall best = search.best().wall();
        Summary summary = new Summary(search, settings);
        Diagnosis diagnosis = new Diagnosis(search, summary, settings);
        Verdict verdict = Verdict.of(best.data(), summary, diagnosis, settings);
        boolean told = verdict.status() != Status.UNIDENTIFIABLE;
        Fitted fitted = Fitted.of(search, summary);
        double nats = new FieldInformation(search.best(), fitted.sds(), settings)
                .over(0, window.blocks().size())
                .nats();
        Posterior posterior = new Posterior(
                Method.FIELD,
                summary.mixture().isHomogeneous() ? Model.HOMOGENEOUS : Model.LAYERED,
                window.span(),
                verdict.status(),
                verdict.reason(),
                verdict.estimate(summary, R),
                verdict.estimate(summary, U),
                verdict.bounded() ? summary.capacity() : Estimate.UNKNOWN,
                told && summary.knowsCapacity() ? summary.correlation() : null,
                nats,
                summary.budget(),
                AverageMethod.of(window.blocks(), settings, told ? best.layout().layers(best.point()) : List.of()),
                told ? summary.dynamics() : null,
                warnings(window, diagnosis.warnings()),
                window.faults(),
                Assumptions.of(best, summary, settings));
        return new Fit(posterior, fitted.parameters(settings), prediction(best, search.noise()));
    }

    private static Fit unfitted(Window window, Settings settings, String reason, List<Warning> warnings) {
        return Fit.nothing(
                Method.FIELD, window, reason, AverageMethod.of(window.blocks(), settings, List.of()), warnings);
    }

    private static List<Warning> warnings(Window window, List<Warning> own) {
        return Stream.concat(own.stream(), window.warnings().stream()).toList();
    }

    private static String whatIsMissing(Blocks blocks) {
        List<String> missing = new ArrayList<>();
        if (isEmpty(blocks, blocks.inside())) {
            missing.add("no inside temperature (t_int or air_int)");
        }
        if (isEmpty(blocks, blocks.outside())) {
            missing.add("no outside temperature (t_ext or air_ext)");
        }
        if (isEmpty(blocks, Channel.Q_INT) && isEmpty(blocks, Channel.Q_EXT)) {
            missing.add("no flux (q_int or q_ext)");
        }
        return missing.isEmpty()
                ? "Too few blocks have both temperatures and a flux. Measure for longer, with all the sensors at once."
                : "There is " + String.join(" and ", missing) + ". A wall needs a temperature on each side and a flux.";
    }

    private static boolean isEmpty(Blocks blocks, Channel channel) {
        return Series.present(blocks.get(channel)).length == 0;
    }

    /** For the faces with a plate, and where the temperatures are known. */
    private static Prediction prediction(Wall wall, FluxNoise noise) {
        Observations data = wall.data();
        double[][] fluxes = wall.prediction();
        double[][] fromTemperatures = wall.boundaryNoise();
        Map<Channel, double[]> means = new EnumMap<>(Channel.class);
        Map<Channel, double[]> sds = new EnumMap<>(Channel.class);
        for (int face = 0; face < 2; face++) {
            if (data.has(face)) {
                double own = Series.square(noise.value(face, FluxNoise.WHITE))
                        + Series.square(noise.shortened().value(face, FluxNoise.SLOW));
                own = Math.max(own, Series.square(Series.robustRms(wall.residuals()[face])));
                double[] sd = new double[data.size()];
                for (int t = 0; t < sd.length; t++) {
                    sd[t] = data.bridged()[t] ? Double.NaN : Math.sqrt(own + fromTemperatures[face][t]);
                    fluxes[face][t] = data.bridged()[t] ? Double.NaN : fluxes[face][t];
                }
                means.put(Observations.FLUXES.get(face), fluxes[face]);
                sds.put(Observations.FLUXES.get(face), sd);
            }
        }
        return new Prediction(new Blocks(data.span(), means), new Blocks(data.span(), sds));
    }
}
