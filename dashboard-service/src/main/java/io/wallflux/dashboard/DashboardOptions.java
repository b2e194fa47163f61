package io.wallflux.dashboard;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.net.URI;
import java.time.Duration;

/** The dashboard's own settings. */
@ConfigMapping(prefix = "wallflux")
public interface DashboardOptions {
    /** Where ingest-service listens. */
    @WithDefault("http://127.0.0.1:8081")
    URI ingestUrl();

    /** Where design-service listens. */
    @WithDefault("http://127.0.0.1:8084")
    URI designUrl();

    /** How far back in a wall's time every posterior is kept. */
    @WithName("dashboard.full-history")
    @WithDefault("7d")
    Duration fullHistory();

    /** How far back in a wall's time each day's last posterior is kept. */
    @WithName("dashboard.daily-history")
    @WithDefault("400d")
    Duration dailyHistory();
}
