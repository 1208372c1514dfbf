"""The child JVM of this process. The other half is Bridge.java, which describes the signals."""

from __future__ import annotations

import atexit
import contextlib
import os
import subprocess
import sys
import threading
from typing import Any

from . import _java, _messages
from ._memory import SharedMemory

REQUEST, PRODUCT, CANCEL = b"\1", b"\2", b"\3"
RESULT, APPLY, CANCELLED, REFUSED, OUT_OF_MEMORY, FAILED = b"\1", b"\2", b"\3", b"\4", b"\5", b"\6"

#: A JVM that has not obeyed a cancellation after this many seconds is killed.
_CANCEL_SECONDS = 3.0


class Refusal(ValueError):
    """Java refused the input."""


class _Jvm:
    """One JVM, for one call at a time. It ends when its standard input closes."""

    def __init__(self) -> None:
        self._memory = SharedMemory()
        self._has_answered = False
        try:
            self._process = subprocess.Popen(
                _java.command(self._memory.path()),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                bufsize=0,
                env=_java.environment(),
                pass_fds=() if sys.platform == "win32" else (self._memory.fileno(),),
                # In a group of its own, it does not get the terminal's Ctrl-C.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except BaseException:
            self._memory.close()
            raise
        assert self._process.stdin and self._process.stdout
        self._to_java, self._from_java = self._process.stdin, self._process.stdout

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def call(self, request: dict[str, Any]) -> dict[str, Any]:
        callbacks = _messages.write(self._memory, request)
        try:
            signal = self._converse(callbacks)
        except BaseException:
            self._cancel()
            raise
        if signal not in (RESULT, REFUSED, OUT_OF_MEMORY, FAILED):
            raise RuntimeError(self._describe_end())
        self._has_answered = True
        reply = _messages.read(self._memory)
        self._memory.release_pages()
        if signal == REFUSED:
            raise Refusal(reply)
        if signal == OUT_OF_MEMORY:
            raise MemoryError(
                f"Java was allowed {reply >> 20} MB. Allow more, as in JAVA_OPTS=-Xmx"
                f"{2 * (reply >> 30) + 2}g, or pass a matrix that is mostly zeros as a sparse one."
            )
        if signal == FAILED:
            raise RuntimeError(f"This is a bug, in ell1 or a plug-in. Please report it:\n{reply}")
        return dict(reply)

    def _converse(self, callbacks: list[_messages.Responder]) -> bytes:
        signal = self._exchange(REQUEST)
        while signal == APPLY:
            index, *question = _messages.read(self._memory)
            _messages.write(self._memory, callbacks[index](question))
            signal = self._exchange(PRODUCT)
        return signal

    def _exchange(self, signal: bytes) -> bytes:
        """Send a signal and return the next one, which is empty if the JVM has ended."""
        with contextlib.suppress(OSError):
            self._to_java.write(signal)
        return self._next_signal()

    def _next_signal(self) -> bytes:
        """Pass on to standard error whatever an agent or a logging flag of the JVM prints."""
        while (byte := self._from_java.read(1)) > FAILED:
            with contextlib.suppress(OSError):
                os.write(2, byte)
        return byte

    def _cancel(self) -> None:
        """Bring the JVM back to idle. If it is slow, or on a second Ctrl-C, kill it."""
        signal = b""
        watchdog = threading.Timer(_CANCEL_SECONDS, self._process.kill)
        try:
            watchdog.start()
            signal = self._exchange(CANCEL)
            while signal not in (CANCELLED, b""):
                signal = self._next_signal()
        finally:
            watchdog.cancel()
            if signal != CANCELLED:
                self.kill()

    def _describe_end(self) -> str:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(_CANCEL_SECONDS)
        self.kill()
        code = self._process.returncode
        if code > 0 and not self._has_answered:
            return (
                f"Java ended at its start with exit code {code}, and says why on standard error."
                f" Check JAVA_OPTS. {_java.HOW_TO_GET_JAVA}"
            )
        how = f"exit code {code}" if code >= 0 else f"signal {-code}"
        return (
            f"The Java process of ell1 died with {how}, perhaps because memory ran out."
            " The next call starts a new one."
        )

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()

    def close(self) -> None:
        self._to_java.close()
        self._from_java.close()
        self._memory.close()

    def disown(self) -> None:
        """In a forked child, let go of the parent's JVM, which must still end with the parent."""
        self._process.returncode = 0
        self.close()


class _Connection:
    """Starts the JVM when it is needed, and makes threads take turns."""

    def __init__(self) -> None:
        self._jvm: _Jvm | None = None
        self._lock = threading.RLock()
        self._is_calling = False

    def call(self, request: dict[str, Any]) -> dict[str, Any]:
        with self._lock:
            if self._is_calling:
                raise RuntimeError("An operator cannot call ell1 while ell1 is applying it.")
            try:
                self._is_calling = True
                if self._jvm is None or not self._jvm.is_alive():
                    self._stop()
                    self._jvm = _Jvm()
                return self._jvm.call(request)
            finally:
                self._is_calling = False

    def shutdown(self) -> None:
        with self._lock:
            self._stop()

    def _stop(self) -> None:
        jvm, self._jvm = self._jvm, None
        if jvm is not None:
            jvm.kill()
            jvm.close()

    def at_exit(self) -> None:
        """Stop the JVM, unless a daemon thread is using it. Then the closing pipe does."""
        if self._lock.acquire(blocking=False):
            self._stop()
            self._lock.release()

    def after_fork(self) -> None:
        jvm, self._jvm = self._jvm, None
        self._lock = threading.RLock()
        self._is_calling = False
        if jvm is not None:
            jvm.disown()


connection = _Connection()
atexit.register(connection.at_exit)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=connection.after_fork)
