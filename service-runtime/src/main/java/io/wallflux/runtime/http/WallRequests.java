package io.wallflux.runtime.http;

import io.wallflux.events.wall.Wall;

/** What the dashboard and the services behind it agree on, for routes about one wall. */
public final class WallRequests {
    /** The header in which the dashboard passes on a wall's name, percent-encoded, since only it knows the names. */
    public static final String NAME_HEADER = "Wallflux-Wall-Name";

    private WallRequests() {}

    /** Returns the id. What cannot be one is a 404. */
    public static String checkedId(String id) {
        try {
            return Wall.checkId(id);
        } catch (IllegalArgumentException e) {
            throw Problem.notFound(e.getMessage() + ".");
        }
    }
}
