"""Stopping, limits, faults, threads, forks, pickles and memory."""

import copy
import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import algebroid as ag
import psutil
import pytest
from algebroid import _process, _worker
from conftest import ENDLESS, python, refused


def child():
    """The process that computes for this thread."""
    ag.gcd(1)
    return psutil.Process(_worker.own()._process._child.pid)


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def when_busy(action):
    """Does this from another thread, once the child has got to work."""
    process = child()
    start = process.cpu_times().user
    thread = threading.Thread(target=lambda: (eventually(lambda: process.cpu_times().user > start + 0.1), action()))
    thread.start()
    return thread


@pytest.fixture
def objects(D):
    """Objects of every sort, with what they must still say."""
    omega = ag.differentials(D)
    made = [D, omega, ag.values(omega) + (1, 1), *ag.basis(D), ag.invariants(D), ag.root("a^3 - 2") * ag.formula("x")]
    made += [ag.plot(D), ag.curve("y^2 - x^7", field=7), *ag.run("f(k) = k + 1; f; branches(D)[2]", {"D": D})]
    texts = [repr(each) for each in made]
    yield made
    assert [repr(each) for each in made] == texts
    assert ag.colength(omega * D) == ag.colength(ag.differentials(ag.curve("(t, 0), (t^2, t^3)")))


def test_ctrl_c_stops_the_work_and_keeps_the_process(objects, monkeypatch):
    monkeypatch.setattr(_process, "GRACE", 60)
    before, thread = child(), when_busy(lambda: signal.pthread_kill(threading.main_thread().ident, signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        ag.run(ENDLESS)
    thread.join()
    assert child() == before


def test_work_that_does_not_stop_is_killed(objects, monkeypatch):
    monkeypatch.setattr(_process, "GRACE", 0)
    before, thread = child(), when_busy(lambda: signal.pthread_kill(threading.main_thread().ident, signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        ag.run(ENDLESS)
    thread.join()
    assert child() != before and not before.is_running()


def test_an_interruption_at_any_moment_leaves_the_answers_right():
    source = """
        import random, signal, algebroid as ag
        C, draw = ag.curve("(t^4, t^6 + t^7)"), random.Random(1)
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        for turn in range(150):
            try:
                signal.setitimer(signal.ITIMER_REAL, draw.uniform(1e-5, 3e-3))
                for k in range(10**6):
                    assert ag.v(ag.formula(f"x^{k}"), C) == (4 * k,)
                    assert turn % 5 or len(ag.run("[2^70 for k in 1..3000]", {"s": "s" * 200_000})[0]) == 3000
            except KeyboardInterrupt:
                pass
        print(ag.tjurina(C))
    """
    assert python(source) == "14\n"


def test_the_terminals_ctrl_c_reaches_python_alone_and_no_process_is_left():
    source = f"""if True:
        import algebroid as ag
        C = ag.curve("(t^4, t^6 + t^7)")
        try:
            print(flush=True)
            ag.run({ENDLESS!r})
        except KeyboardInterrupt:
            print(ag.tjurina(C), flush=True)
        ag.run({ENDLESS!r})
    """
    with subprocess.Popen([sys.executable, "-c", source], stdout=subprocess.PIPE, start_new_session=True) as user:
        try:
            user.stdout.readline()
            [computing] = psutil.Process(user.pid).children()
            eventually(lambda: computing.cpu_times().user > 0.1)
            os.killpg(user.pid, signal.SIGINT)
            assert user.stdout.readline() == b"14\n"
            [computing] = psutil.Process(user.pid).children()
            start = computing.cpu_times().user
            eventually(lambda: computing.cpu_times().user > start + 0.1)
        finally:
            user.kill()
    eventually(lambda: not computing.is_running() or computing.status() == psutil.STATUS_ZOMBIE)


def test_a_time_limit(objects):
    error = refused("limit", ag.run, f"curve((t^2, t^7)); {ENDLESS}", timeout=1)
    with ag.limits(timeout=0.05):
        assert "time" in refused("limit", ag.run, ENDLESS).message
    # Making these again must not run the statement that failed.
    _worker.own().end()
    assert [ag.delta(curve, timeout=60) for curve in error.results] == [3]


def test_a_time_limit_holds_for_a_step_that_never_looks_at_the_clock(objects, monkeypatch):
    monkeypatch.setattr(_process, "GRACE", -999.9)
    refused("limit", ag.run, ENDLESS, timeout=1000)


def test_a_memory_limit(objects):
    assert "memory" in refused("limit", ag.run, "L = 1..4000000", memory="60M").message
    with ag.limits(memory=60 << 20):
        refused("limit", ag.run, "L = 1..4000000")
        assert ag.delta(objects[0]) == 4


def test_a_fault_costs_one_call(objects):
    thread = when_busy(child().kill)
    assert "signal 9" in refused("internal", ag.run, ENDLESS).message
    thread.join()


def test_a_death_between_calls_costs_none(objects):
    process = child()
    process.kill()
    eventually(lambda: process.status() == psutil.STATUS_ZOMBIE and process.num_threads() == 1)


def test_threads_share_objects_and_do_not_wait_for_each_other(D):
    ideal = ag.maximal_ideal(D)
    with ThreadPoolExecutor(4) as pool:
        powers = list(pool.map(lambda k: ideal**k, range(1, 41)))
        assert (
            list(pool.map(ag.minimum, powers)) == [ag.minimum(p) for p in powers] == [(k, 2 * k) for k in range(1, 41)]
        )
    with ThreadPoolExecutor(1) as pool:
        other = pool.submit(child).result()
        endless, start = pool.submit(ag.run, ENDLESS), other.cpu_times().user
        eventually(lambda: other.cpu_times().user > start + 0.1)
        assert ag.delta(D) == 4 and not endless.done()
        other.kill()
        assert endless.exception().code == "internal"


def test_threads_that_end_leave_few_processes():
    for _ in range(3):
        with ThreadPoolExecutor(8) as pool:
            barrier = threading.Barrier(8)
            assert list(pool.map(lambda k, barrier=barrier: (ag.gcd(k), barrier.wait())[0], range(8))) == list(range(8))
    ours = [each for each in psutil.Process().children() if each.name() == "algebroid"]
    assert len(ours) <= _worker.MOST_IDLE + 1


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_objects_errors_and_marks_pass_between_processes(objects, family, method):
    before = child()
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        assert list(pool.map(repr, objects)) == [repr(each) for each in objects]
        omega = pool.submit(ag.differentials, objects[0]).result()
        error = pool.submit(ag.curve, "(t^2, t^4)").exception()
        assert pool.submit(ag.answer, ag.tjurina, family).result() == ag.Answer(21, "probable", True, ())
    assert omega == objects[1] and child() == before
    assert (error.code, error.column) == ("not-primitive", 7) and "^^^" in str(error)


def test_a_pickle_opens_in_another_interpreter(objects, tmp_path):
    D = objects[0]
    (tmp_path / "stored").write_bytes(pickle.dumps((objects, {ag.values(D): ag.basis(D)}, ag.table([(D, 1)]))))
    source = """
        import pickle
        objects, keyed, table = pickle.load(open("stored", "rb"))
        import algebroid as ag
        D = objects[0]
        print(objects, [ag.v(e, D) for e in keyed[ag.values(D)]] == ag.generators(D), table[0][0] == D)
    """
    assert python(source, cwd=tmp_path) == f"{objects} True True\n"
    assert copy.deepcopy(D) is D


def test_a_copy_outlives_its_original_and_a_long_chain_pickles():
    total = ag.formula("x")
    for _ in range(1500):
        total += 1
    stored = pickle.dumps(total)
    twin = pickle.loads(stored)
    del total
    assert twin == "x + 1500"


def test_the_entries_of_one_list_are_made_again_once(monkeypatch):
    stored = [pickle.dumps(curve) for curve in ag.run("[curve((t^2, t^(2k + 1))) for k in 1..30]")[0]]
    again, make = [], _worker.Worker._make_again
    monkeypatch.setattr(_worker.Worker, "_make_again", lambda *arguments: (again.append(1), make(*arguments)))
    assert [ag.delta(pickle.loads(each)) for each in stored] == list(range(1, 31)) and len(again) == 1


def test_dropped_objects_free_their_memory(monkeypatch):
    def large():
        # The function keeps a list of 100 MB or more.
        return ag.run("L = 1..4000000; f(k) = L[k]; f")[0]

    def resident():
        return process.memory_info().rss >> 20

    process = child()
    start = resident()
    for costly, make_a_call in ((0, False), (1e9, True)):
        monkeypatch.setattr(_worker, "COSTLY", costly)
        held = large()
        assert resident() > start + 60 and held(7) == 7
        del held
        assert not make_a_call or ag.gcd(1) == 1
        eventually(lambda: resident() < start + 30)


def test_a_sweep_leaves_nothing_held():
    gc.collect()
    ag.gcd(1)
    before = len(_worker.own()._held)
    assert {ag.colength(ag.differentials(ag.curve(f"(t^3, t^7 + {a}t^8)"))) for a in range(1, 200)} == {3}
    ag.gcd(1)
    assert len(_worker.own()._held) == before
