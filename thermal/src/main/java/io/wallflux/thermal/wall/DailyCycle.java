package io.wallflux.thermal.wall;

import io.wallflux.thermal.settings.Layer;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * A wall's response to a 24-hour sine in the outside air, from the layers' transfer matrices as in ISO 13786.
 *
 * @param decrementFactor the inside flux's amplitude over what it would be in a wall with no mass
 * @param timeShiftHours by which it lags; it may exceed a day
 */
public record DailyCycle(double decrementFactor, double timeShiftHours) {
    private static final double HOURS = 24;
    private static final double FREQUENCY = 2 * Math.PI / (HOURS * 3600);

    /** For layers from inside to outside, between two surface resistances in m²K/W. */
    public static DailyCycle of(double insideResistance, List<Layer> layers, double outsideResistance) {
        Complex flux = Complex.ONE;
        Complex temperature = new Complex(insideResistance);
        double resistance = insideResistance + outsideResistance;
        double phase = 0;
        for (Layer layer : layers) {
            double depth = Math.sqrt(FREQUENCY * layer.r() * layer.c() / 2);
            Complex argument = new Complex(depth, depth);
            Complex impedance = new Complex(layer.r()).divide(argument);
            Complex cosh = argument.cosh();
            Complex sinh = argument.sinh();
            Complex next = temperature.multiply(cosh).add(flux.multiply(sinh).multiply(impedance));
            flux = flux.multiply(cosh).add(temperature.multiply(sinh).divide(impedance));
            // A layer turns the phase by about its depth, which settles how many whole turns it has made.
            phase += depth + Math.IEEEremainder(next.divide(temperature).getArgument() - depth, 2 * Math.PI);
            temperature = next;
            resistance += layer.r();
        }
        Complex air = temperature.add(flux.multiply(outsideResistance));
        phase += air.divide(temperature).getArgument();
        return new DailyCycle(resistance / air.abs(), phase / (2 * Math.PI) * HOURS);
    }
}
