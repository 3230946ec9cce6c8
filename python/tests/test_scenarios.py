import pickle

import numpy as np
import pytest
import synapse_cleft as sc


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        ({"cleft": {"y": "230 nm", "z": np.float32(0.5)}}, "cleft: (y: 0.23, z: 0.5)"),
        ({"walls": {"z_low": "Absorbing", "y_low": 1e-5}}, "walls: (z_low: Absorbing, y_low: Uptake(1e-5))"),
        ({"times": np.array([1, 2])}, "times: At([1, 2])"),
        ({"times": {"to": "1 ms", "points": 11}}, "times: Linear(to: 1000, points: 11)"),
        ({"release": {"at": ("5 nm", None, 0.1)}}, "release: (at: (0.005, None, 0.1))"),
        ({"release": {"times": {"period": "1 ms", "count": 3}}}, "release: (times: Regular(period: 1000, count: 3))"),
        ({"postsynapse": {"receptors": {}}}, "postsynapse: (receptors: ())"),
        ({"postsynapse": {"receptors": {"saturable": True}}}, "postsynapse: (receptors: (saturable: true))"),
        ({"postsynapse": {"receptors": {"scheme": "Ampa"}}}, "postsynapse: (receptors: (scheme: Ampa))"),
        ({"title": "None"}, 'title: "None"'),
    ],
)
def test_keywords_mean_what_the_file_means(fields, text):
    assert sc.Scenario(**fields) == sc.Scenario.from_ron(f"({text})")


def test_a_custom_scheme_and_a_spike_file_come_from_keywords(tmp_path):
    (tmp_path / "spikes.txt").write_text("2\n1\n")
    scheme = {
        "states": [{"name": "C"}, {"name": "O", "holds": 1, "open": True}],
        "steps": [{"from": "C", "to": "O", "forward": "1 /mM/ms", "backward": "2 /ms"}],
    }
    scenario = sc.Scenario(
        postsynapse={"receptors": {"scheme": scheme}},
        release={"times": {"path": tmp_path / "spikes.txt", "unit": "ms"}},
    )
    assert (scenario["postsynapse.receptors.scheme.O.C"], scenario["release.times.1"]) == (0.002, 2000)


def test_replace_leaves_the_original():
    scenario = sc.Scenario()
    wider = scenario.replace({"cleft.y+cleft.z": 0.3}, diffusion=1e-4)
    assert (scenario["cleft.z"], wider["cleft.z"], wider["release.at.z"], wider["diffusion"]) == (0.15, 0.3, 0.15, 1e-4)


def test_faults_raise_exceptions_that_name_them_and_pickle(tmp_path):
    with pytest.raises(ValueError, match="negative") as caught:
        sc.Scenario(cleft={"x": -1})
    assert pickle.loads(pickle.dumps(caught.value)).field == "cleft.x"
    with pytest.raises(sc.InputError, match="did you mean `cleft.x`"):
        sc.Scenario(clef={"x": 1})
    with pytest.raises(sc.InputError, match="together with coverage"):
        sc.Scenario(postsynapse={"receptors": {"count": 5, "coverage": 0.1}})
    with pytest.raises(sc.InputError, match="<text>:2:1"):
        sc.Scenario.from_ron("(\ndifusion: 1)")
    with pytest.raises(FileNotFoundError):
        sc.Scenario.load(tmp_path / "missing.ron")
    with pytest.raises(sc.InputError, match="leap"):
        sc.simulate(engine="jump")
    with pytest.raises(sc.InputError, match="finite"):
        sc.solve(tolerance=float("nan"))
    with pytest.raises(TypeError, match="Scenario.load"):
        sc.solve("default.ron")
