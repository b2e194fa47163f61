package io.wallflux.thermal.paper;

import static io.wallflux.thermal.numerics.Vectors.add;
import static io.wallflux.thermal.numerics.Vectors.dot;

import io.wallflux.thermal.statespace.KalmanFilter;
import org.apache.commons.math3.util.MathArrays;

/** The normalised log density of a campaign's fluxes given a slab, with the boundaries' noise integrated out. */
record SlabLikelihood(SlabData data, Slab.Solver solver) implements Tau0Likelihood.Source {
    private static final ProfileBasis[] TENT = InitialProfile.PIECEWISE_LINEAR.shapes();

    /** Keeps τ₀'s precision above zero where the fluxes do not depend on the initial state at all. */
    private static final double LEAST_PRECISION = 1e-12;

    SlabLikelihood(SlabData data) {
        this(data, Slab.Solver.EXACT);
    }

    Slab slab(double r, double c) {
        return solver.slab(r, c, data.step(), data.films(), TENT);
    }

    KalmanFilter filter(Slab slab) {
        return new KalmanFilter(slab.system(), data.noise(), ChandrasekharFilter.SETTLED);
    }

    double at(double r, double c, double tau0) {
        Slab slab = slab(r, c);
        double[] initial = initial(slab, tau0 - data.steadyMiddle(r));
        if (data.unbroken() && solver == Slab.Solver.EXACT) {
            return ChandrasekharFilter.logLikelihood(slab.system(), initial, data);
        }
        return filter(slab).logLikelihood(residuals(slab, initial));
    }

    @Override
    public Tau0Likelihood at(double r, double c) {
        Slab slab = slab(r, c);
        KalmanFilter filter = filter(slab);
        double[][] innovations = filter.whiten(residuals(slab, initial(slab, 0)));
        double[][] tent = filter.whiten(slab.system().relax(slab.shapes()[0], data.size()));
        double height = projectOut(tent, innovations);
        return new Tau0Likelihood(
                logDensity(filter, innovations), data.steadyMiddle(r) + height, dot(tent, tent) + LEAST_PRECISION);
    }

    /** The greatest value over the free amounts of a profile's shapes, by Gram-Schmidt. */
    double maximumOver(double r, double c, InitialProfile profile) {
        Slab slab = solver.slab(r, c, data.step(), data.films(), profile.shapes());
        KalmanFilter filter = filter(slab);
        double[][] innovations = filter.whiten(residuals(slab, steady(slab)));
        double[][][] regressors = new double[slab.shapes().length][][];
        for (int s = 0; s < regressors.length; s++) {
            regressors[s] = filter.whiten(slab.system().relax(slab.shapes()[s], data.size()));
            for (int earlier = 0; earlier < s; earlier++) {
                projectOut(regressors[earlier], regressors[s]);
            }
            projectOut(regressors[s], innovations);
        }
        return logDensity(filter, innovations);
    }

    /** The fluxes that a slab gives, by face and sample. */
    double[][] response(double r, double c, double tau0) {
        Slab slab = slab(r, c);
        return slab.system().respond(initial(slab, tau0 - data.steadyMiddle(r)), data.temperatures());
    }

    /** The measured fluxes less those of a response, which it overwrites. */
    double[][] subtractFromFluxes(double[][] response) {
        for (int face = 0; face < 2; face++) {
            response[face] = MathArrays.ebeSubtract(data.fluxes()[face], response[face]);
        }
        return response;
    }

    private double[][] residuals(Slab slab, double[] initial) {
        return subtractFromFluxes(slab.system().respond(initial, data.temperatures()));
    }

    private double[] steady(Slab slab) {
        return slab.steadyState(data.temperatures()[0][0], data.temperatures()[1][0]);
    }

    private double[] initial(Slab slab, double height) {
        return MathArrays.ebeAdd(steady(slab), MathArrays.scale(height, slab.shapes()[0]));
    }

    private static double logDensity(KalmanFilter filter, double[][] innovations) {
        return -0.5
                * (dot(innovations, innovations)
                        + filter.logDeterminant()
                        + filter.observations() * Math.log(2 * Math.PI));
    }

    /** Takes from a series its least-squares multiple of a regressor, and gives that multiple. */
    static double projectOut(double[][] regressor, double[][] series) {
        double amount = dot(regressor, series) / (dot(regressor, regressor) + LEAST_PRECISION);
        add(series, -amount, regressor);
        return amount;
    }
}
