"""The race runs from end to end, at a tiny size."""

import subprocess
import sys
from pathlib import Path


def test_the_race_prints_each_workload_and_draws_a_chart(tmp_path: Path) -> None:
    script = Path(__file__).parent.parent / "benchmarks" / "race.py"
    flags = ["--scale", "0.05", "--seconds", "0", "--chart", str(tmp_path / "race.png")]
    text = subprocess.check_output([sys.executable, str(script), *flags], text=True)
    assert text.count("median regression") == 3 and "Geometric mean" in text
    assert (tmp_path / "race.png").read_bytes().startswith(b"\x89PNG")
