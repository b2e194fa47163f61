package io.wallflux.dashboard.fleet;

import io.wallflux.thermal.posterior.Status;
import java.util.Locale;

/** The status of a wall's newest posterior, or that it has none. */
public enum WallStatus {
    CONVERGED,
    PROVISIONAL,
    UNIDENTIFIABLE,
    WAITING;

    static WallStatus of(Status status) {
        return switch (status) {
            case CONVERGED -> CONVERGED;
            case PROVISIONAL -> PROVISIONAL;
            case UNIDENTIFIABLE -> UNIDENTIFIABLE;
        };
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
