package io.wallflux.dashboard;

import io.quarkus.runtime.Startup;
import io.wallflux.thermal.estate.YearlyRates;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Reads the operator's figures at the start, so that a bad one stops the service and not a query. */
final class EstateRates {
    private EstateRates() {}

    @Produces
    @Singleton
    @Startup
    static YearlyRates rates(DashboardOptions options) {
        return new YearlyRates(
                options.degreeDays().orElse(null),
                options.price().orElse(null),
                options.currency().orElse(null),
                options.carbon().orElse(null));
    }
}
