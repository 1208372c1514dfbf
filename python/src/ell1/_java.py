"""Finds a Java runtime, and words the command that starts ell1 on it."""

from __future__ import annotations

import contextlib
import os
import re
import shlex
import shutil
import sys
from pathlib import Path

#: The jars, which the build puts into the wheel.
JARS = Path(__file__).resolve().parent / "lib"

HOW_TO_GET_JAVA = (
    "ell1 needs Java 17 or later. Install it with 'apt install default-jre-headless',"
    " 'brew install openjdk' or 'conda install -c conda-forge openjdk', or set JAVA_HOME to one."
)

# The JVM's own messages go to stderr, since its stdout carries the signals, and it writes no file.
_FLAGS = (
    "-XX:MaxRAMPercentage=80",
    "-XX:-UsePerfData",
    "-XX:+DisplayVMOutputToStderr",
    "-XX:+ErrorFileToStderr",
    "-Xlog:disable",
    "-Xlog:all=warning:stderr",
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
)


def command(memory: str) -> list[str]:
    """Return the command of a JVM that serves calls through the given file."""
    home = os.environ.get("JAVA_HOME")
    wanted = os.path.join(home, "bin", "java") if home else "java"
    java = shutil.which(wanted)
    if java is None:
        raise RuntimeError(f"There is no {wanted}. {HOW_TO_GET_JAVA}")
    classes = os.environ.get("ELL1_CLASSPATH") or str(JARS / "ell1-cli.jar")
    if "ELL1_CLASSPATH" not in os.environ and not JARS.is_dir():
        raise RuntimeError("This copy of ell1 has no jars. Install it with 'pip install ./python'.")
    options = shlex.split(os.environ.get("JAVA_OPTS", ""))
    bridge = f"-Dell1.python={memory}"
    return [java, *_FLAGS, *_tuning(), *options, bridge, "-cp", classes, "dev.ell1.cli.Main"]


def environment() -> dict[str, str]:
    """Return the environment for Java, which in a C or missing locale opens only ASCII names."""
    is_utf8 = sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8"
    return {**os.environ, "LC_ALL": "C.UTF-8"} if is_utf8 else dict(os.environ)


def _tuning() -> list[str]:
    """Return the start script's collector and pages, unless the user chose a collector."""
    variables = ("JAVA_OPTS", "JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS")
    has_collector = any(re.search(r"-XX:\+Use\w+GC", os.environ.get(v, "")) for v in variables)
    # A young generation that grows from call to call keeps touching fresh pages, which is slow.
    flags = [] if has_collector else ["-XX:+UseParallelGC", "-XX:MaxNewSize=128m"]
    with contextlib.suppress(OSError):
        if "[madvise]" in Path("/sys/kernel/mm/transparent_hugepage/enabled").read_text():
            flags.append("-XX:+UseTransparentHugePages")
    return flags
