package io.wallflux.thermal.field;

import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATED;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.WHITE;
import static io.wallflux.thermal.wall.Sides.FLUXES;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;
import static io.wallflux.thermal.wall.WallProperty.LOG_R;
import static io.wallflux.thermal.wall.WallProperty.LOG_U;

import io.wallflux.thermal.diagnosis.Finding;
import io.wallflux.thermal.diagnosis.FitChecks;
import io.wallflux.thermal.diagnosis.Verdict;
import io.wallflux.thermal.diagnosis.WiringCheck;
import io.wallflux.thermal.estimation.Evaluation;
import io.wallflux.thermal.estimation.Laplace;
import io.wallflux.thermal.fitting.LayeredFit;
import io.wallflux.thermal.iso9869.AverageMethod;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.posterior.Density;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Estimator;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WindowNotes;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.uncertainty.WallEstimates;
import io.wallflux.thermal.wall.FluxNoise;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import io.wallflux.thermal.wall.WallProperty;
import io.wallflux.thermal.window.Window;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The field method: layered walls of several builds, a free initial state, correlated flux noise, outliers, sun and sky, and model
 * error, for one plate or two and for surface or air temperatures. See {@code docs/field-method.md}.
 */
public final class FieldEstimator implements Estimator {
    /**
     * A value needs a standard deviation within 0.25 in the log, a factor of 1.6, which still tells an insulated wall
     * from a bare one. A converged one needs a daily cycle, and to have moved by less than the target.
     */
    private static final Verdict.Criteria CRITERIA =
            new Verdict.Criteria(Math.exp(Statistics.Z95 * 0.25), Observations.DAY_HOURS, 1);

    @Override
    public Fit fit(Window window, Settings settings) {
        Observations data = Observations.of(window, settings);
        if (data == null) {
            return unfitted(window, settings, whatIsMissing(window.blocks(), settings), List.of());
        }
        LayeredFit preliminary = LayeredFit.preliminary(data, settings);
        return WiringCheck.of(preliminary, Probes.of(window.blocks()), settings)
                .map(Finding::warning)
                .map(miswired -> unfitted(window, settings, miswired.message(), List.of(miswired.asReason())))
                .orElseGet(() -> fitted(window, settings, preliminary.refined(settings)));
    }

    @Override
    public Information information(Window window, Settings settings, Fit fit) {
        StoredFit stored = StoredFit.read(fit.parameters(), window, settings);
        return new FieldInformation(new Laplace<>(stored.wall()), stored, settings);
    }

    @Override
    public Density density(Window window, Settings settings, Fit fit) {
        return new FieldDensity(StoredFit.read(fit.parameters(), window, settings));
    }

    private static Fit fitted(Window window, Settings settings, LayeredFit fit) {
        Evaluation<WallModel> best = fit.best().point();
        WallEstimates estimates = new WallEstimates(fit, settings);
        List<Finding> findings = FitChecks.of(fit, estimates, settings);
        Verdict verdict = Verdict.of(
                evidence(fit.data(), estimates, Finding.withThoseOf(window, findings)), CRITERIA, settings.target());
        boolean identified = verdict.status() != Status.UNIDENTIFIABLE;
        StoredFit stored = StoredFit.of(fit, estimates);
        Posterior posterior = new Posterior(
                Method.FIELD,
                estimates.model(),
                window.span(),
                verdict.status(),
                verdict.reason(),
                verdict.reported(estimates.estimate(LOG_R)),
                verdict.reported(estimates.estimate(LOG_U)),
                verdict.bounded() ? estimates.capacity() : Estimate.UNKNOWN,
                identified && estimates.knowsCapacity() ? estimates.correlation() : null,
                new FieldInformation(fit.best(), stored, settings)
                        .over(0, window.blocks().size())
                        .nats(),
                estimates.budget(),
                AverageMethod.of(
                        window.blocks(), settings, identified ? best.model().layers(best.parameters()) : List.of()),
                identified ? estimates.dynamics() : null,
                WindowNotes.warnings(window, findings.stream().map(verdict::warning)),
                window.faults(),
                WindowNotes.assumptions(window, Assumptions.of(best, estimates, window.blocks(), settings)));
        return new Fit(posterior, stored.numbers(), prediction(best, fit.noise()));
    }

    private static Verdict.Evidence evidence(Observations data, WallEstimates estimates, List<Finding> findings) {
        WallProperty measured = data.air()[INSIDE] || data.air()[OUTSIDE] ? LOG_U : LOG_R;
        return new Verdict.Evidence(
                Math.exp(estimates.mean(LOG_R)),
                Math.exp(Statistics.Z95 * estimates.sd(measured)),
                Math.sinh(Statistics.Z95 * estimates.sd(LOG_U)),
                data.hours(),
                data.dailyDifference(),
                data.hasBothPlates(),
                estimates.weatherShare(),
                () -> Math.abs(estimates.modelError().drift(LOG_U)),
                findings);
    }

    private static Fit unfitted(Window window, Settings settings, String reason, List<Warning> warnings) {
        return Fit.nothing(
                Method.FIELD, window, reason, AverageMethod.of(window.blocks(), settings, List.of()), warnings);
    }

    private static String whatIsMissing(Blocks blocks, Settings settings) {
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
        if (missing.isEmpty() && settings.element() == Element.WINDOW && settings.exposure() == Exposure.OUTDOORS) {
            return "Too few blocks without sun have both temperatures and a flux. Measure a window through the night, or set its exposure to sheltered if no sun can reach it.";
        }
        return missing.isEmpty()
                ? "Too few blocks have both temperatures and a flux. Measure for longer, with all the sensors at once."
                : "There is " + String.join(" and ", missing) + ". A wall needs a temperature on each side and a flux.";
    }

    private static boolean isEmpty(Blocks blocks, Channel channel) {
        return Probes.count(blocks, channel) == 0;
    }

    /** For the faces with a plate, and where the temperatures are known and no sun is on a window. */
    private static Prediction prediction(Evaluation<WallModel> wall, FluxNoise noise) {
        Observations data = wall.model().data();
        double[][] fluxes = wall.prediction();
        double[][] fromTemperatures =
                data.fluxVarianceFromTemperatures(wall.response().system());
        Map<Channel, double[]> means = new EnumMap<>(Channel.class);
        Map<Channel, double[]> sds = new EnumMap<>(Channel.class);
        for (int face = 0; face < 2; face++) {
            if (data.has(face)) {
                double own = square(noise.levels().value(face, WHITE))
                        + square(noise.truncated().levels().value(face, CORRELATED));
                own = Math.max(own, square(Statistics.robustRms(wall.residuals()[face])));
                double[] sd = new double[data.size()];
                for (int t = 0; t < sd.length; t++) {
                    boolean blank = data.bridged()[t] || data.sunlit()[t];
                    sd[t] = blank ? Double.NaN : Math.sqrt(own + fromTemperatures[face][t]);
                    fluxes[face][t] = blank ? Double.NaN : fluxes[face][t];
                }
                means.put(FLUXES.get(face), fluxes[face]);
                sds.put(FLUXES.get(face), sd);
            }
        }
        return new Prediction(new Blocks(data.span(), means), new Blocks(data.span(), sds));
    }
}
