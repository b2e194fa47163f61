package io.wallflux.thermal.window;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import java.util.List;
import java.util.Map;

/**
 * Readings made ready for a fit.
 *
 * @param blocks the block averages of every channel, faults left out; the weather's are kept to a tenth of their unit
 * @param smoothed the smoothing spline of each temperature channel at the blocks; NaN where the block is
 * @param noise for each temperature and flux, the standard deviation of its blocks about their spline
 * @param warnings what the preparation noticed
 */
public record Window(
        Blocks blocks, Blocks smoothed, Map<Channel, Double> noise, List<Fault> faults, List<Warning> warnings) {
    public Window {
        if (!blocks.span().equals(smoothed.span())) {
            throw new IllegalArgumentException("The splines must cover the same blocks as the averages");
        }
        noise = Map.copyOf(noise);
        faults = List.copyOf(faults);
        warnings = List.copyOf(warnings);
    }

    public Span span() {
        return blocks.span();
    }

    /** The blocks from index {@code from} up to but not including {@code to}, with the whole window's noise. */
    public Window slice(int from, int to) {
        return new Window(blocks.slice(from, to), smoothed.slice(from, to), noise, List.of(), List.of());
    }
}
