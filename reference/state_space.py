"""The same marginal likelihood by statsmodels' Kalman filter, on a model of 25 states: the second speed baseline."""
import pathlib
import time

import numpy as np
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter

import dense

CELLS, SUBSTEPS, DT = 24, 5, 300.0
THETA, SD_Q, SD_T = (0.3106, 3.2e5, 13.0), 0.66, 0.01


def model(data):
    """The states are the 23 inner nodes of the paper's grid, and the two boundary temperatures."""
    r, c, tau0 = THETA
    k, mu = CELLS - 1, DT / SUBSTEPS * CELLS**2 / (r * c)
    implicit = np.linalg.inv((1 + 2 * mu) * np.eye(k) - mu * (np.eye(k, k=1) + np.eye(k, k=-1)))
    transition, selection = np.eye(k + 2), np.zeros((k + 2, 2))
    for _ in range(SUBSTEPS):  # each substep moves the boundaries a fifth of the way from the old values to the new
        transition[k:, k:] -= np.eye(2) / SUBSTEPS
        selection[k:] += np.eye(2) / SUBSTEPS
        for matrix in (transition, selection):
            matrix[:k] = implicit @ matrix[:k] + mu * implicit[:, [0, -1]] @ matrix[k:]
    design = np.zeros((2, k + 2))
    design[0, [k, 0, 1]], design[1, [k + 1, k - 1, k - 2]] = (3, -4, 1), (-3, 4, -1)
    boundaries = np.array([data["t_int"], data["t_ext"]])

    kalman = KalmanFilter(k_endog=2, k_states=k + 2, k_posdef=2)
    kalman.bind(np.column_stack([data["q_int"], data["q_ext"]]))
    kalman["design"], kalman["obs_cov"] = CELLS / (2 * r) * design, SD_Q**2 * np.eye(2)
    kalman["transition"], kalman["selection"], kalman["state_cov"] = transition, selection, SD_T**2 * np.eye(2)
    kalman["state_intercept"] = selection @ np.roll(boundaries, -1, axis=1)
    first = boundaries[:, 0]
    kalman.initialize_known(np.r_[dense.tent(first[0], tau0, first[1], CELLS), first], np.diag([0] * k + [SD_T**2] * 2))
    return kalman


def seconds_per_evaluation(kalman, repeats=100):
    """The filter alone: building the model is not counted."""

    def once():
        start = time.perf_counter()
        kalman.loglike()
        return time.perf_counter() - start

    return min(once() for _ in range(repeats))


if __name__ == "__main__":
    prepared = dense.read(pathlib.Path(__file__).with_name("chamber-prepared.csv"))
    wall = model(prepared)
    expected = dense.marginal(THETA, prepared, DT, (SD_Q, SD_Q), (SD_T, SD_T), CELLS, SUBSTEPS)
    np.testing.assert_allclose(wall.loglike(), expected, rtol=1e-7)
    print(f"{seconds_per_evaluation(wall):.6f} s per statsmodels likelihood, 25 states, 1380 samples")
