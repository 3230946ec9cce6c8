import datetime

import neo
import numpy as np
import pandas as pd
import pytest
import quantities as pq
import synapse_cleft as sc


@pytest.mark.parametrize(
    "times",
    [
        np.array([1_000_000, 2_500_000], dtype="timedelta64[ns]"),
        pd.to_timedelta([1, 2.5], unit="ms"),
        [datetime.timedelta(milliseconds=1), np.array(2500)],
        [0.001, 0.0025] * pq.s,
        neo.SpikeTrain([1, 2.5] * pq.ms, t_stop=5 * pq.ms),
    ],
)
def test_times_keep_the_unit_that_they_carry(times):
    assert sc.Scenario(release={"times": times}) == sc.Scenario(release={"times": [1000, 2500]})


def test_a_quantity_must_suit_its_field():
    assert sc.Scenario(cleft={"x": 25 * pq.nm}, degradation=2 / pq.ms) == sc.Scenario(
        cleft={"x": 0.025}, degradation=2e-3
    )
    for wrong in (25 * pq.ms, np.timedelta64(25, "ns"), np.timedelta64(25), np.ma.masked):
        with pytest.raises(sc.InputError):
            sc.Scenario(cleft={"x": wrong})


@pytest.mark.filterwarnings("ignore:pulse 1 rises")
def test_stimuli_and_windows_keep_their_units_and_a_keyword_may_not_contradict_an_array():
    times = np.arange(0, 40, 0.05)
    data = (times * pq.ms, -50 * np.exp(-(times - 10) / 4) * (times >= 10) * pq.pA)
    assert sc.measure(data=data, at=10 * pq.ms, window=[5, 35] * pq.ms, time_unit="ms")["time_us"][0] == 10_000
    for keyword in ({"time_unit": "s"}, {"data_unit": "nA"}):
        with pytest.raises(sc.InputError, match="but the array is in"):
            sc.measure(data=data, **keyword)


def test_the_headers_of_a_data_frame_give_its_order_and_units():
    def placed(positions):
        return sc.Scenario(cleft={"radius": 0.16}, proteins=[{"name": "a", "scheme": "Ampa", "positions": positions}])

    for columns in ({"z": [0.01], "y": [0.05]}, {"x [nm]": [50], "y [nm]": [10]}, {"Z_nm": [10], "Y_um": [0.05]}):
        assert placed(pd.DataFrame(columns)) == placed([(0.05, 0.01)])
    with pytest.raises(sc.InputError):
        placed(pd.DataFrame({"x (px)": [0.05], "y (px)": [0.01]}))
    profile = pd.DataFrame({"fraction": [0, 1], "time_ms": [0, 2]})
    assert sc.Scenario(release={"profile": profile}) == sc.Scenario(release={"profile": [(0, 0), (2000, 1)]})


@pytest.mark.filterwarnings("ignore::synapse_cleft.SynapseWarning")
def test_compare_cuts_the_series_as_solve_does():
    brief = sc.Scenario(times=[1, 5], release={"molecules": 50})
    for cut in ({"terms": (2, 1, 1)}, {"first_term": True}):
        assert sc.compare(brief, realizations=2, seed=1, **cut)["bound"][0] == sc.solve(brief, **cut)["bound"][0]
