package io.wallflux.thermal.paper;

import io.wallflux.thermal.statespace.ModalSystem;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The paper's appendix A in modal form: central differences over {@code cells}, {@code substeps} of backward Euler for
 * each sample with the boundaries linear between samples, and one-sided second-order fluxes. Its only shape is the tent.
 *
 * <p>Behind a film of relative resistance ρ, the surface node follows from the flux formula: with κ = ρ·cells/2 it is
 * (T_air + κ(4T₁ − T₂))/(1 + 3κ). That leaves the matrix tridiagonal, and scaling its end nodes makes it symmetric.
 */
record FiniteDifferenceGrid(int cells, int substeps) implements Slab.Solver {
    @Override
    public Slab slab(double r, double c, double stepSeconds, FilmResistances films, ProfileBasis[] shapes) {
        if (!Arrays.equals(shapes, InitialProfile.PIECEWISE_LINEAR.shapes())) {
            throw new IllegalArgumentException("The grid starts from the piecewise linear profile only");
        }
        FilmResistances rho = films.relativeTo(r);
        int n = cells - 1;
        int[] end = {0, n - 1};
        int[] next = {1, n - 2};
        double[] transmission = {1 / (1 + 1.5 * cells * rho.inside()), 1 / (1 + 1.5 * cells * rho.outside())};
        double[] diagonal = filled(n, 2);
        double[] offDiagonal = filled(n - 1, -1);
        double[] scale = filled(n, 1);
        for (int side = 0; side < 2; side++) {
            diagonal[end[side]] -= 4 * (1 - transmission[side]) / 3;
            scale[end[side]] = Math.sqrt((2 + transmission[side]) / 3);
            offDiagonal[Math.min(end[side], next[side])] *= scale[end[side]];
        }
        EigenDecomposition eigen = new EigenDecomposition(diagonal, offDiagonal);
        double mu = stepSeconds / substeps * cells * cells / (r * c);
        double[] fluxScale = {cells / (2 * r) * transmission[0], -cells / (2 * r) * transmission[1]};
        double[] decay = filled(n, 1);
        double[][] fromOld = new double[2][n];
        double[][] fromNew = new double[2][n];
        double[][] toFlux = new double[2][n];
        double[][] steady = new double[2][n];
        double[] tent = new double[n];
        for (int k = 0; k < n; k++) {
            double[] vector = eigen.getEigenvector(k).toArray();
            double substepDecay = 1 / (1 + mu * eigen.getRealEigenvalue(k));
            double ofOld = 0;
            double ofNew = 0;
            for (int s = 1; s <= substeps; s++) {
                double w = (double) s / substeps;
                decay[k] *= substepDecay;
                ofOld = substepDecay * (ofOld + (1 - w) * mu);
                ofNew = substepDecay * (ofNew + w * mu);
            }
            for (int side = 0; side < 2; side++) {
                double drive = transmission[side] * vector[end[side]] / scale[end[side]];
                fromOld[side][k] = ofOld * drive;
                fromNew[side][k] = ofNew * drive;
                toFlux[side][k] = fluxScale[side] * (vector[next[side]] - 4 * scale[end[side]] * vector[end[side]]);
            }
            for (int i = 0; i < n; i++) {
                double share = rho.outsideShare((i + 1.0) / cells);
                double middle = rho.outsideShare(0.5);
                steady[0][k] += (1 - share) * vector[i] / scale[i];
                steady[1][k] += share * vector[i] / scale[i];
                tent[k] += Math.min(share / middle, (1 - share) / (1 - middle)) * vector[i] / scale[i];
            }
        }
        double[][] direct = {{3 * fluxScale[0], 0}, {0, 3 * fluxScale[1]}};
        return new Slab(new ModalSystem(decay, fromOld, fromNew, toFlux, direct), steady, new double[][] {tent});
    }

    private static double[] filled(int length, double value) {
        return DoubleStream.generate(() -> value).limit(length).toArray();
    }
}
