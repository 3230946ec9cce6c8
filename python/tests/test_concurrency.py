import multiprocessing
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
import synapse_cleft as sc
from dask.distributed import Client, LocalCluster

SCENARIO = sc.Scenario(release={"molecules": 300}, simulation={"realizations": 9, "seed": 3})
GRID = {"cleft.x": [0.01, 0.02, 0.03], "walls": "1e-5:1e-4:3:log"}


def assert_same_numbers(executor):
    assert sc.simulate(SCENARIO, executor=executor) == sc.simulate(SCENARIO)
    assert sc.simulate(SCENARIO, each=True, executor=executor, shards=11) == sc.simulate(SCENARIO, each=True)
    assert sc.sweep(SCENARIO, GRID, executor=executor, shards=4) == sc.sweep(SCENARIO, GRID, threads=1)


def test_threads_give_the_numbers_of_one_run():
    with ThreadPoolExecutor(2) as executor:
        assert_same_numbers(executor)
        drawn = sc.simulate(SCENARIO.replace(simulation={"seed": None}), executor=executor)
    assert drawn == sc.simulate(drawn.scenario)


def test_a_dask_cluster_gives_the_numbers_of_one_run():
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        assert_same_numbers(client.get_executor())


@pytest.mark.skipif(sys.platform != "linux", reason="fork is the default on Linux only")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_process_does_not_wait_for_its_parents_threads():
    expected = sc.simulate(SCENARIO)
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("fork")) as executor:
        assert executor.submit(sc.simulate, SCENARIO).result(timeout=60) == expected


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
@pytest.mark.parametrize("call", ['sc.simulate(engine="step", realizations=500, seed=1)', "sc.solve(train)"])
def test_other_threads_run_during_a_long_call_and_ctrl_c_ends_it(call):
    script = f"""
import signal, threading, synapse_cleft as sc
signal.signal(signal.SIGINT, signal.default_int_handler)
train = sc.Scenario.from_ron(
    "(postsynapse: (receptors: (scheme: Ampa)), release: (times: Regular(period: 1e4, count: 1e4)), times: At([1e8]))"
)
threading.Timer(0.3, lambda: print("another thread runs", flush=True)).start()
try:
    {call}
except KeyboardInterrupt:
    print("interrupted")
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout.readline() == "another thread runs\n"
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=20)[0] == "interrupted\n"
        finally:
            process.kill()
