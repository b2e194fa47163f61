package io.wallflux.dashboard;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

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

    /** K·d a year, for walls that have not measured their own yet. */
    @WithName("estate.degree-days")
    Optional<Double> degreeDays();

    /** Of a kWh of heat. */
    @WithName("estate.price")
    Optional<Double> price();

    @WithName("estate.currency")
    Optional<String> currency();

    /** Kilograms of CO₂e for a kWh of heat. */
    @WithName("estate.carbon")
    Optional<Double> carbon();
}
