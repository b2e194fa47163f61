package io.wallflux.events.estate;

import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.wall.Sensor;
import io.wallflux.events.wall.Wall;
import io.wallflux.thermal.estate.BestEstimate;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.MeasuredU;
import io.wallflux.thermal.series.Channel;
import org.jspecify.annotations.Nullable;

/** Reads definitions and posteriors for an estate's figures, in one way for the API and for the topic. */
public final class EstateInputs {
    private EstateInputs() {}

    public static BestEstimate best(PosteriorEvent posterior) {
        return BestEstimate.ofWindow(posterior.u(), posterior.r(), posterior.budget())
                .orLongRun(posterior.longRun(), posterior.window(), posterior.changes());
    }

    /** That of {@link #best}; null if it has no value. */
    public static @Nullable MeasuredU measuredU(PosteriorEvent posterior) {
        BestEstimate best = best(posterior);
        return MeasuredU.of(best.u(), best.budget());
    }

    /** With the wall's newest posterior, if it has one. */
    public static EstateWall wall(Wall wall, @Nullable PosteriorEvent posterior) {
        return new EstateWall(
                wall.id(),
                wall.building(),
                wall.area(),
                outsideSensor(wall),
                posterior == null ? null : measuredU(posterior),
                posterior == null ? null : posterior.degreeDays());
    }

    /** The mapped channel that gives the outside temperature. A fit prefers the surface probe. */
    public static @Nullable Channel outsideChannel(Wall wall) {
        if (wall.sensors().containsKey(Channel.T_EXT)) {
            return Channel.T_EXT;
        }
        return wall.sensors().containsKey(Channel.AIR_EXT) ? Channel.AIR_EXT : null;
    }

    /** The {@link Sensor#identity} of that channel's sensor. Null if none is mapped. */
    public static @Nullable String outsideSensor(Wall wall) {
        Channel channel = outsideChannel(wall);
        Sensor sensor = channel == null ? null : wall.sensors().get(channel);
        return sensor == null ? null : sensor.identity();
    }
}
