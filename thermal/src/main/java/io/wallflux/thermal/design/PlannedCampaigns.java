package io.wallflux.thermal.design;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Climate;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.TypicalMonth;
import io.wallflux.thermal.simulation.Weather;
import java.time.Instant;
import java.time.Month;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The campaigns that a request describes. A seed sets the noise, and outdoors the spell of weather and the surroundings. */
public record PlannedCampaigns(PlanRequest request) {
    private static final Instant SHELTERED_START = Instant.parse("2026-01-12T00:00:00Z");

    /** The mean of the room's air where a difference is given, as in {@link Weather#regular}, °C. */
    private static final double ROOM = 20;

    /** What their analysis knows: outdoors, the site and the azimuth. */
    public Settings settings() {
        Settings known = request.exposure() == Exposure.OUTDOORS
                ? scene(month().climate(0, ROOM, 0)).settings()
                : Settings.builder().exposure(Exposure.SHELTERED).build();
        return known.toBuilder()
                .method(request.method())
                .target(request.target())
                .build();
    }

    public Simulation begin(List<Layer> layers, double swing, int plates, long seed) {
        Set<Channel> sensors = EnumSet.copyOf(
                request.probes() == PlanRequest.Probes.AIR ? Sensors.air(plates) : Sensors.surface(plates));
        if (Boolean.TRUE.equals(request.sunSensor())) {
            sensors.add(Channel.SUN);
        }
        Simulation.Builder campaign =
                Simulation.of(layers).seed(seed).noise(request.noise()).sensors(sensors);
        return (request.exposure() == Exposure.OUTDOORS ? outdoors(campaign, swing, seed) : sheltered(campaign, swing))
                .begin();
    }

    private Simulation.Builder sheltered(Simulation.Builder campaign, double swing) {
        campaign.start(SHELTERED_START);
        PlanSeries series = request.series();
        if (series == null) {
            return campaign.weather(
                    Weather.regular(Objects.requireNonNull(request.meanDifference()), swing, request.heating()));
        }
        campaign.weather(weather(series, SHELTERED_START, swing));
        return series.surface() ? campaign.surfaceResistances(0, 0) : campaign;
    }

    /** The site and the month give the sun, sky and wind, and whichever temperatures the request does not. */
    private Simulation.Builder outdoors(Simulation.Builder campaign, double swing, long seed) {
        TypicalMonth month = month();
        PlanSeries series = request.series();
        Double difference = request.meanDifference();
        Climate climate = month.climate(seed, difference == null ? month.meanAir() : ROOM - difference, swing);
        if (series == null) {
            return campaign.start(month.start()).outdoors(scene(climate), difference == null ? null : room()::inside);
        }
        Instant start = month.start().plus(series.timeOfDay());
        Weather given = weather(series, start, swing);
        return campaign.start(start).outdoors(scene(climate.withAir(given::outside)), given::inside);
    }

    private Weather weather(PlanSeries series, Instant start, double swing) {
        return series.weather(start.toEpochMilli(), series.swing() == 0 ? 1 : swing / series.swing(), room());
    }

    private Weather room() {
        return Weather.regular(0, 0, request.heating());
    }

    private TypicalMonth month() {
        return new TypicalMonth(
                Objects.requireNonNull(request.site()).latitude(), Month.of(Objects.requireNonNull(request.month())));
    }

    private OutdoorScene scene(Climate climate) {
        Build build = request.build();
        Element element = build == null ? Element.WALL : build.element();
        double tilt = Settings.builder().element(element).build().tiltDegrees();
        return new OutdoorScene(climate, element, Objects.requireNonNull(request.azimuth()), tilt, request.heating());
    }
}
