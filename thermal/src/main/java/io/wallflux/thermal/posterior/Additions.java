package io.wallflux.thermal.posterior;

import java.util.Map;

/** What would narrow U's interval other than more days. An {@link Information} that can tell implements this too. */
public interface Additions {
    /** Something that a campaign with an outside air probe may lack. */
    enum Addition {
        OUTSIDE_SURFACE_PROBE,
        SUN_SENSOR,
        SITE
    }

    /** For each that the campaign lacks, the share of the interval's width that would be left with it. */
    Map<Addition, Double> widthLeft();
}
