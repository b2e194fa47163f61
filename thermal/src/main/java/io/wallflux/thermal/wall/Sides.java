package io.wallflux.thermal.wall;

import io.wallflux.thermal.series.Channel;
import java.util.List;

/** The indices of a wall's two sides, in every array that has a value for each. */
public final class Sides {
    public static final int INSIDE = 0;
    public static final int OUTSIDE = 1;

    /** Each side's heat flux, which is positive from inside to outside on both. */
    public static final List<Channel> FLUXES = List.of(Channel.Q_INT, Channel.Q_EXT);

    private Sides() {}
}
