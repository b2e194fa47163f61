package io.wallflux.thermal.posterior;

import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;

/** One method of inference. It keeps no state, and the same arguments always give the same result. */
public interface Estimator {
    Fit fit(Window window, Settings settings);

    /** What parts of the window teach. The fit must be this window's, and have parameters. */
    Information information(Window window, Settings settings, Fit fit);

    /** A new density for one chain. The fit must be this window's, and have parameters. */
    Density density(Window window, Settings settings, Fit fit);
}
