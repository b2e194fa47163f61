package io.wallflux.thermal.field;

import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Settings;
import java.util.ArrayList;
import java.util.List;

/**
 * One way in which a wall may be built, as a prior: independent log-normal resistances and capacities, wide enough that
 * the builds overlap. Each is fitted alone, which finds the layered posterior's several modes, and the evidence weighs
 * them.
 *
 * @param name as it stands within a sentence
 * @param weight its prior probability, up to a factor
 * @param courses from inside to outside
 */
record Build(String name, double weight, List<Course> courses) {
    private static final Course PLASTER = new Course(0.035, 0.8, 18e3, 0.7);
    private static final Course BOARD = new Course(0.06, 0.7, 11e3, 0.6);
    private static final Course RENDER = new Course(0.02, 0.9, 20e3, 0.9);
    private static final Course GLASS = new Course(0.006, 0.7, 10e3, 0.5);

    private static final Build SLAB = new Build("one uniform slab", 1, List.of(new Course(0.45, 1.2, 200e3, 1.5)));
    private static final Build SOLID =
            new Build("solid masonry", 1, List.of(PLASTER, new Course(0.35, 0.8, 400e3, 0.8), RENDER));
    private static final Build INSIDE = new Build(
            "masonry insulated inside",
            1,
            List.of(BOARD, new Course(1.8, 0.9, 3e3, 1), new Course(0.3, 0.7, 330e3, 0.7), RENDER));
    private static final Build OUTSIDE = new Build(
            "masonry insulated outside",
            1,
            List.of(PLASTER, new Course(0.25, 0.9, 300e3, 0.6), new Course(2.6, 0.7, 4e3, 1), RENDER));
    private static final Build CAVITY = new Build(
            "a cavity wall",
            1,
            List.of(
                    PLASTER,
                    new Course(0.22, 0.8, 130e3, 0.5),
                    new Course(1.4, 1, 2e3, 1),
                    new Course(0.14, 0.6, 160e3, 0.5)));
    private static final Build FRAME = new Build(
            "a light frame",
            1,
            List.of(
                    BOARD,
                    new Course(2.8, 0.9, 8e3, 1),
                    new Course(0.15, 0.8, 12e3, 0.9),
                    new Course(0.08, 1, 18e3, 1.1)));
    private static final Build GLAZING = new Build("glazing", 1, List.of(GLASS, new Course(0.35, 1, 300, 1.5), GLASS));

    /** How well a stated layer is taken to be known: within a factor of 1.6, at 95 %. */
    private static final double STATED_SD = 0.25;

    /** A stated build is trusted, but insulation is sometimes missing or wet, so the others stay in the running. */
    private static final double STATED_WEIGHT = 100;

    /** The medians of a layer's resistance, m²K/W, and capacity, J/m²K, with the standard deviations of their logs. */
    record Course(double r, double rSd, double c, double cSd) {}

    /** The builds to try. A stated one comes first. */
    static List<Build> candidates(Settings settings) {
        List<Build> builds = new ArrayList<>();
        if (!settings.build().isEmpty()) {
            List<Course> courses = new ArrayList<>();
            for (Layer layer : settings.build()) {
                courses.add(new Course(layer.r(), STATED_SD, layer.c(), STATED_SD));
            }
            builds.add(new Build("the stated build", STATED_WEIGHT, List.copyOf(courses)));
        }
        builds.addAll(
                settings.element() == Element.WINDOW
                        ? List.of(SLAB, GLAZING, FRAME)
                        : List.of(SLAB, SOLID, INSIDE, OUTSIDE, CAVITY, FRAME));
        return builds;
    }

    boolean isSlab() {
        return courses.size() == 1;
    }

    boolean isStated() {
        return weight == STATED_WEIGHT;
    }
}
