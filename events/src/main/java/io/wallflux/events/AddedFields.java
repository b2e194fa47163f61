package io.wallflux.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.settings.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * Fields that release 0.1.0 did not have are written only where they are not the default, so that a wall without
 * them keeps the same bytes in topics and stores.
 */
final class AddedFields {
    private AddedFields() {}

    interface OfSettings {
        @JsonInclude(Include.NON_NULL)
        @Nullable
        Site site();

        @JsonInclude(Include.NON_NULL)
        @Nullable
        Double azimuth();

        @JsonInclude(Include.NON_NULL)
        @Nullable
        Double tilt();

        @JsonInclude(value = Include.CUSTOM, valueFilter = DefaultFilter.class)
        Exposure exposure();

        @JsonInclude(value = Include.CUSTOM, valueFilter = DefaultFilter.class)
        Amendments amendments();
    }

    /** A correction, an exclusion or a change is given back as it was written. */
    @JsonInclude(Include.NON_NULL)
    interface OfAmendment {}

    interface OfTolerances {
        @JsonInclude(value = Include.CUSTOM, valueFilter = DefaultFilter.class)
        Double fluxOffset();
    }

    interface OfWarning {
        @JsonInclude(Include.NON_DEFAULT)
        boolean inReason();
    }

    /** Jackson leaves out a value that its filter equals. */
    static final class DefaultFilter {
        @Override
        public boolean equals(@Nullable Object value) {
            return value == Settings.DEFAULTS.exposure()
                    || Amendments.NONE.equals(value)
                    || Tolerances.USUAL.fluxOffset().equals(value);
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }
}
