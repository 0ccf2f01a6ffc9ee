import subprocess
import sys

import pytest


def run(script):
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_a_forked_pool_works_after_a_search_and_a_step():
    script = """
import multiprocessing, udg

def work(n):
    stepper = udg.Stepper("moser", width=500)
    beam = stepper.up(stepper.start(udg.record(n - 1)))
    return udg.search(n, lattice="moser", runs=5, progress=False)[n].edges, int(beam.take([0]).edges[0])

first = work(9)
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(work, [9, 9]) == [first] * 2, first[0])
"""
    assert run(script) == "True 18"


def test_the_progress_line_leaves_threads_and_multiprocessing_alone():
    script = """
import multiprocessing, threading, udg

udg.search(5, runs=1)
print(multiprocessing.get_start_method(allow_none=True), threading.active_count())
"""
    assert run(script) == "None 1"


@pytest.mark.parametrize(
    "call", ["udg.search(50, time=100, progress=False)", "[udg.verify(big) for _ in range(10**6)]"]
)
def test_python_ends_quietly_beside_a_daemon_thread(call):
    script = f"""
import threading, time, udg

class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.5)  # so that the thread asks for the GIL while Python shuts down

slow, big = Slow(), udg.record(1000).plane
threading.Thread(target=lambda: {call}, daemon=True).start()
time.sleep(0.3)
print("done")
"""
    assert run(script) == "done"


def test_ctrl_c_can_end_a_loop_of_searches():
    script = """
import os, signal, udg

def press(_):
    os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
print(udg.search(50, time=100, progress=press).stopped_by)
try:
    for seed in range(1000):
        udg.search(50, time=100, seed=seed, progress=press, on_interrupt="raise")
except KeyboardInterrupt:
    print(seed)
"""
    assert run(script).split() == ["requested", "0"]


def test_ctrl_c_ends_annealing_early():
    script = """
import signal, udg

annealer, graphs = udg.Annealer("moser"), [udg.Graph("moser", [[x % 30, x // 30, 0, 0] for x in range(900)])] * 20_000
signal.signal(signal.SIGALRM, signal.default_int_handler)
batch = udg.Batch(annealer.lattice, [each.points for each in graphs])
signal.alarm(2)
try:
    annealer.anneal(batch)  # of several minutes
except KeyboardInterrupt:
    print(len(annealer.anneal(graphs[:1])))
"""
    assert run(script) == "1"
