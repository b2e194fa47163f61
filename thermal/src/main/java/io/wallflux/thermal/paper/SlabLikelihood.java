package io.wallflux.thermal.paper;

import io.wallflux.thermal.statespace.KalmanFilter;

/** The normalised log density of a campaign's fluxes given a slab, with the boundaries' noise integrated out. */
record SlabLikelihood(SlabData data, Slab.Solver solver) implements Tau0Likelihood.Source {
    private static final ProfileBasis[] TENT = InitialProfile.PIECEWISE_LINEAR.shapes();

    /** Keeps τ₀'s precision above zero where the data do not feel the initial state at all. */
    private static final double LEAST_PRECISION = 1e-12;

    SlabLikelihood(SlabData data) {
        this(data, Slab.Solver.EXACT);
    }

    Slab slab(double r, double c) {
        return solver.slab(r, c, data.step(), data.films(), TENT);
    }

    KalmanFilter filter(Slab slab) {
        return new KalmanFilter(slab.system(), data.noise(), 1e-11);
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
        double[][] white = filter.whiten(residuals(slab, initial(slab, 0)));
        double[][] tent = filter.whiten(slab.system().relax(slab.shapes()[0], data.size()));
        double height = remove(tent, white);
        return new Tau0Likelihood(
                logDensity(filter, white), data.steadyMiddle(r) + height, dot(tent, tent) + LEAST_PRECISION);
    }

    /** The greatest value over the free amounts of a profile's shapes, by Gram-Schmidt. */
    double best(double r, double c, InitialProfile profile) {
        Slab slab = solver.slab(r, c, data.step(), data.films(), profile.shapes());
        KalmanFilter filter = filter(slab);
        double[][] white = filter.whiten(residuals(slab, steady(slab)));
        double[][][] regressors = new double[slab.shapes().length][][];
        for (int s = 0; s < regressors.length; s++) {
            regressors[s] = filter.whiten(slab.system().relax(slab.shapes()[s], data.size()));
            for (int earlier = 0; earlier < s; earlier++) {
                remove(regressors[earlier], regressors[s]);
            }
            remove(regressors[s], white);
        }
        return logDensity(filter, white);
    }

    /** The fluxes that a slab gives, by face and sample. */
    double[][] response(double r, double c, double tau0) {
        Slab slab = slab(r, c);
        return slab.system().respond(initial(slab, tau0 - data.steadyMiddle(r)), data.temperatures());
    }

    /** The measured fluxes less those of a response, which it overwrites. */
    double[][] less(double[][] response) {
        for (int face = 0; face < 2; face++) {
            for (int t = 0; t < data.size(); t++) {
                response[face][t] = data.fluxes()[face][t] - response[face][t];
            }
        }
        return response;
    }

    private double[][] residuals(Slab slab, double[] initial) {
        return less(slab.system().respond(initial, data.temperatures()));
    }

    private double[] steady(Slab slab) {
        return slab.steadyState(data.temperatures()[0][0], data.temperatures()[1][0]);
    }

    private double[] initial(Slab slab, double height) {
        double[] state = steady(slab);
        for (int k = 0; k < state.length; k++) {
            state[k] += height * slab.shapes()[0][k];
        }
        return state;
    }

    private static double logDensity(KalmanFilter filter, double[][] white) {
        return -0.5 * (dot(white, white) + filter.logDeterminant() + filter.observations() * Math.log(2 * Math.PI));
    }

    /** Takes from a series its least-squares multiple of a regressor, and gives that multiple. */
    static double remove(double[][] regressor, double[][] series) {
        double amount = dot(regressor, series) / (dot(regressor, regressor) + LEAST_PRECISION);
        for (int face = 0; face < 2; face++) {
            for (int t = 0; t < series[face].length; t++) {
                series[face][t] -= amount * regressor[face][t];
            }
        }
        return amount;
    }

    static double dot(double[][] left, double[][] right) {
        double sum = 0;
        for (int face = 0; face < 2; face++) {
            for (int t = 0; t < left[face].length; t++) {
                sum += left[face][t] * right[face][t];
            }
        }
        return sum;
    }
}
