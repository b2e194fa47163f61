package io.wallflux.thermal.diagnosis;

import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Channel;
import java.util.List;

/**
 * What can be found in a fit, with its warning's code and its wording. In the clause, the first argument is the
 * channels' names and the others are the finding's figures.
 */
public enum FindingKind {
    REVERSED_PLATE(
            WarningCode.REVERSED_PLATE,
            "%1$s has the wrong sign: a wall explains the readings far better with it reversed",
            Advice.SIGN),
    REVERSED_PLATES(
            WarningCode.REVERSED_PLATE,
            "%1$s both have the wrong sign: a wall explains the readings far better with them reversed",
            Advice.SIGN),
    SWAPPED_TEMPERATURES(
            WarningCode.SWAPPED_SIDES,
            "the inside and outside temperatures seem to be swapped: a wall explains the readings far better the other way round",
            "Exchange the two temperature channels."),
    SWAPPED_SIDES(
            WarningCode.SWAPPED_SIDES,
            "inside and outside seem to be swapped, for the temperatures and the flux alike",
            "Exchange the channels of the two sides."),
    SWAPPED_FLUXES(
            WarningCode.SWAPPED_SIDES,
            "the flux follows the temperature of the opposite face",
            "A wall explains the readings far better with q_int and q_ext exchanged."),
    FAHRENHEIT_OUTSIDE(
            WarningCode.IMPLAUSIBLE_TEMPERATURE,
            "%1$s seems to be in Fahrenheit: it averages %2$.0f, and a wall explains the flux if that is °F and not °C",
            "Give its unit, with --unit %1$s=F or the mapping's 'unit'."),
    SMALL_DIFFERENCE(
            WarningCode.SMALL_DIFFERENCE,
            "there is only %2$.1f K across the wall",
            "Small offsets of the sensors then weigh heavily on the result. Aim for 10 K."),
    PLATES_DISAGREE(
            WarningCode.PLATES_DISAGREE,
            "the two plates disagree: q_ext reads about %2$.0f %% %3$s than q_int",
            "Check their sensitivities and their contact with the wall, and look for a thermal bridge or a ventilated cavity."),
    UNEXPLAINED_FLUX(
            WarningCode.POOR_FIT,
            "the fitted wall leaves %2$.0f %% of %1$s unexplained",
            "Look for sun, a radiator or a draught on a sensor, a loose plate, or a change in the wall."),
    IMPOSSIBLY_HEAVY(
            WarningCode.POOR_FIT,
            "only a wall heavier than any that is built explains the readings",
            "Check the flux's units and sensitivity, and that the sensors are on the same wall."),
    NOT_A_SLAB(
            WarningCode.POOR_FIT,
            "one slab with white noise fits these readings poorly, so use the field method",
            "Over hours the fluxes stray %2$.1f times as far as the noise allows. The wall may be layered, or a sensor disturbed."),
    RECENT_CHANGE(
            WarningCode.RECENT_CHANGE,
            "the last 12 hours of %1$s do not fit the earlier ones",
            "The result describes the wall before then. It may have changed, or a sensor may have come loose."),
    CONSTANT_FLUX(
            WarningCode.CONSTANT_FLUX,
            "every reading of %1$s is the same",
            "A live plate always wavers: check the logger."),
    HELD_BY_RANGE(
            WarningCode.PRIOR_BOUND,
            "%2$s is held at the %3$s end of its prior",
            "The readings point beyond it: widen the range."),
    OUTSIDE_RANGE(
            WarningCode.PRIOR_BOUND, "the readings put R outside the range of its prior", "Widen or remove the prior."),
    SLAB_ON_EDGE(
            WarningCode.PRIOR_BOUND,
            "the best fit lies on the edge of the prior (R %2$.3g, C %3$.0f, tau0 %4$.1f)",
            "The prior then shapes the result: widen it, or measure for longer."),
    OUTLIERS(
            WarningCode.OUTLIERS,
            "%2$.0f %% of %1$s lies far from the fitted wall and was given little weight",
            "A plate that is still settling, sun on a sensor or a change in the wall does this."),
    TEMPERATURE_GAPS(
            WarningCode.TEMPERATURE_GAPS,
            "a temperature is missing for %2$.0f h in long gaps",
            "The flux of those hours is left out, and the wall's state after them counts as uncertain."),
    BUILD_MISMATCH(
            WarningCode.BUILD_MISMATCH,
            "the readings do not fit the stated build, so the result does not rest on it",
            "The wall behaves most like %2$s."),
    IMPLAUSIBLE_TEMPERATURE(WarningCode.IMPLAUSIBLE_TEMPERATURE, "%1$s is too warm to be in °C", "Check its unit."),
    FIT_UNFINISHED(
            WarningCode.FIT_UNFINISHED,
            "the search for the best fit stopped before it converged",
            "The estimate may be off by more than its interval shows. More readings usually settle it.");

    final WarningCode code;
    final String clause;
    final String advice;

    FindingKind(WarningCode code, String clause, String advice) {
        this.code = code;
        this.clause = clause;
        this.advice = advice;
    }

    /** A finding of this kind. */
    public Finding found(Finding.Effect effect, List<Channel> channels, Object... figures) {
        return new Finding(this, effect, channels, List.of(figures));
    }

    private static final class Advice {
        static final String SIGN =
                "Flux is positive from inside to outside on both faces. Turn the plate over, or reverse the channel's sign.";
    }
}
