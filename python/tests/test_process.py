"""The life of the child JVM: Ctrl-C, threads, fork, its death and its parent's."""

import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, Callable

import numpy as np
import pytest
from scipy.sparse.linalg import LinearOperator

import ell1
from ell1 import _java
from ell1._jvm import connection

PLUGIN = """
public class Chatty implements dev.ell1.spi.SolverProvider {
  final dev.ell1.spi.SolverProvider fista = dev.ell1.Solvers.installed().named("fista").provider();
  public String name() { return "chatty"; }
  public String description() { return "FISTA that prints."; }
  public dev.ell1.spi.Capabilities capabilities() { return fista.capabilities(); }
  public java.util.List<dev.ell1.spi.Option<?>> options() { return fista.options(); }
  public dev.ell1.spi.Iteration start(dev.ell1.spi.Context context) {
    System.out.println("This must not reach the pipe.");
    return fista.start(context);
  }
}
"""


def shrunk(value: float) -> float:
    """Return value - 1, by way of a lasso."""
    return round(float(ell1.solve([[1]], [value], lam=1).x[0]), 6)


def java_pid() -> int:
    assert shrunk(3) == 2 and connection._jvm is not None
    return connection._jvm._process.pid


def solve_for_ever() -> None:
    rng = np.random.default_rng(0)
    # It stalls after 10,000 products, which at this size take many seconds.
    A = rng.standard_normal((1500, 1)) + 1e-3 * rng.standard_normal((1500, 3000))
    ell1.solve(A, rng.standard_normal(1500), lam=1e-6, solver="ista", max_iterations=10**12)


def operator_that(action: Callable[[], object]) -> Any:
    def product(vector: Any) -> Any:
        action()
        return vector

    return LinearOperator((2, 2), product, product, dtype=float)


def is_running(pid: int) -> bool:
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(") ", 1)[1][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_ctrl_c_cancels_and_the_same_jvm_goes_on() -> None:
    pid = java_pid()
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        solve_for_ever()
    assert java_pid() == pid


def test_an_exception_of_an_operator_reaches_the_caller() -> None:
    pid = java_pid()
    with pytest.raises(ZeroDivisionError):
        ell1.solve(operator_that(lambda: 1 / 0), [3, 4], lam=1)
    with pytest.raises(RuntimeError, match="cannot call ell1"):
        ell1.solve(operator_that(lambda: shrunk(2)), [3, 4], lam=1)
    assert java_pid() == pid


def test_each_thread_gets_its_own_answer() -> None:
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(shrunk, range(1, 101))) == list(range(100))


def test_a_child_forked_during_a_call_starts_its_own_jvm() -> None:
    pid, answers = java_pid(), []

    def fork() -> None:
        with multiprocessing.get_context("fork").Pool(1) as pool:
            answers.append(pool.apply(shrunk, (5,)))

    def fork_once() -> None:
        if not answers:
            thread = threading.Thread(target=fork)
            thread.start()
            thread.join()

    assert ell1.solve(operator_that(fork_once), [3, 4], lam=1).x == pytest.approx([2, 3], abs=1e-3)
    assert answers == [4] and java_pid() == pid


def test_a_jvm_that_dies_is_reported_and_replaced() -> None:
    pid = java_pid()
    threading.Timer(0.3, os.kill, (pid, signal.SIGKILL)).start()
    with pytest.raises(RuntimeError, match="died with signal 9"):
        solve_for_ever()
    assert java_pid() != pid


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc.")
def test_the_jvm_ends_with_a_killed_parent_and_leaves_no_file(tmp_path: Path) -> None:
    script = (
        "import os, ell1; ell1.solve([[1]], [1]);"
        "print(ell1._jvm.connection._jvm._process.pid, flush=True); os.kill(os.getpid(), 9)"
    )
    folders = {name: str(tmp_path) for name in ("TMPDIR", "XDG_CACHE_HOME")}
    pid = int(subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env={**os.environ, **folders},
        stdout=subprocess.PIPE,
    ).stdout)
    deadline = time.monotonic() + 30
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_running(pid) and not list(tmp_path.iterdir())


def test_a_missing_java_says_how_to_get_one(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    ell1.shutdown()
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(RuntimeError, match="Java 17 or later. Install it with"):
        shrunk(3)


def test_a_jvm_that_logs_to_its_standard_output_works(monkeypatch: pytest.MonkeyPatch) -> None:
    ell1.shutdown()
    monkeypatch.setenv("JAVA_OPTS", "-Xlog:gc:stdout")
    assert shrunk(3) == 2
    ell1.shutdown()


@pytest.mark.skipif(shutil.which("javac") is None, reason="It compiles a plug-in.")
def test_a_plug_in_solves_and_may_print(tmp_path: Path) -> None:
    (tmp_path / "Chatty.java").write_text(PLUGIN)
    classes = os.environ.get("ELL1_CLASSPATH", str(_java.JARS / "*"))
    subprocess.run(["javac", "-proc:none", "-cp", classes, "Chatty.java"], cwd=tmp_path, check=True)
    (tmp_path / "META-INF/services").mkdir(parents=True)
    (tmp_path / "META-INF/services/dev.ell1.spi.SolverProvider").write_text("Chatty")
    result = ell1.solve([[1, 0], [0, 2]], [3, 4], lam=1, solver="chatty", plugin=tmp_path)
    assert result.solver == "chatty" and result.x == pytest.approx([2, 1.75], abs=1e-3)
