"""Long work shows its progress on a terminal, and Ctrl-C stops it."""

import os
import signal
import subprocess
import sys

import pytest

pty = pytest.importorskip("pty")

# Each would take many minutes.
WAVES = "[1 + step / 10 for step in range(10_000)]"
LONG_CALLS = [
    f"study.buckle(n=-1, half_waves={WAVES})",
    "sectio.batch([comb] * 1000, n=-1)",
]
PROGRAM = """
import sectio
fins = {{"shape": "rectangle", "b": 1, "h": 20, "repeat": {{"count": 40, "step": [4, 0]}}}}
comb = {{"units": "mm", "material": "steel", "parts": [{{"shape": "rectangle", "b": 157, "h": 3}}, fins]}}
study = sectio.Study(comb)
try:
    {call}
except KeyboardInterrupt:
    print(round(study.stress(n=1151).peak.sigma_max.value, 9))
"""


def interrupted(command, words):
    """The status and the output of a command that gets Ctrl-C once its terminal shows these words."""
    terminal, other_end = pty.openpty()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=other_end, text=True) as child:
        os.close(other_end)
        try:
            shown = b""
            while words not in shown:
                shown += os.read(terminal, 1024)
            child.send_signal(signal.SIGINT)
            # The limit only ends a test that hangs.
            printed, _ = child.communicate(timeout=120)
        finally:
            child.kill()
            os.close(terminal)
    return child.returncode, printed


@pytest.mark.parametrize("call", LONG_CALLS)
def test_a_call_stops_and_its_study_stays_usable(call):
    words = b" s: analysing input" if "batch" in call else b" s: solving buckling"
    assert interrupted([sys.executable, "-c", PROGRAM.format(call=call)], words) == (0, "1.0\n")


def test_the_command_stops_and_writes_nothing(tmp_path):
    waves = ",".join(str(5 + step / 10) for step in range(10_000))
    shape = "polygon-tube:n=48,r=100,t=1"
    arguments = ["buckle", shape, "--units=mm", "--material=steel", "--n=-1", "--half-waves", waves]
    command = [sys.executable, "-m", "sectio", *arguments, "--svg", tmp_path / "curve.svg"]
    assert interrupted(command, b" s: solving buckling") == (-signal.SIGINT, "")
    assert not list(tmp_path.iterdir())
