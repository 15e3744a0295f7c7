"""The signature curve of a lipped cee, beside two finite-strip programs, each on one core.

    python3 -m venv target/strips && target/strips/bin/pip install "numpy<2.4" pycufsm==0.2.0 cufsm-rs-py==0.1.1
    target/strips/bin/python benches/buckling.py --bin target/release/sectio

It needs Linux and GNU time.
"""

import argparse
import json
import math
import os
import resource
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

# Before the libraries count the cores for their thread pools. Sectio inherits it.
os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})

import cufsm_rs  # noqa: E402
import numpy as np  # noqa: E402
from pycufsm.fsm import strip  # noqa: E402

SECTION = Path(__file__).resolve().parent.parent / "fixtures" / "buckling" / "cee-9cs.json"
# The same cee, in inches and ksi: outside dimensions, and the inner radius.
DEPTH, WIDTH, LIP, THICKNESS, RADIUS = 9.0, 2.5, 0.773, 0.059, 0.1875
E, NU = 29500.0, 0.3
G = E / (2 + 2 * NU)
# Strips in each lip, corner and flange, and in the web: 72 in all, between 73 nodes.
LIP_STRIPS, CORNER_STRIPS, FLANGE_STRIPS, WEB_STRIPS = 4, 6, 8, 24
HALF_WAVES = [10 ** (3 * step / 99) for step in range(100)]

Curve = list[float]
"""The buckling stress at each half-wave."""


def centre_line() -> list[complex]:
    """From the tip of one lip to that of the other, as x + iy."""
    outer, middle = RADIUS + THICKNESS, RADIUS + THICKNESS / 2
    flats = [(LIP - outer, LIP_STRIPS), (WIDTH - 2 * outer, FLANGE_STRIPS), (DEPTH - 2 * outer, WEB_STRIPS)]
    nodes, heading = [complex(WIDTH - THICKNESS / 2, LIP)], -1j
    for number, (length, strips) in enumerate([*flats, *flats[1::-1]]):
        if number > 0:
            centre = nodes[-1] - 1j * heading * middle
            spoke = nodes[-1] - centre
            nodes += [centre + spoke * (-1j) ** (step / CORNER_STRIPS) for step in range(1, CORNER_STRIPS + 1)]
            heading *= -1j
        start = nodes[-1]
        nodes += [start + heading * length * step / strips for step in range(1, strips + 1)]
    return nodes


def strip_tables(first: int) -> tuple[list[list[float]], list[list[float]]]:
    """CUFSM's tables of nodes and strips under a stress of 1, numbered from `first`."""
    points = centre_line()
    nodes = [[number, point.real, point.imag, 1, 1, 1, 1, 1.0] for number, point in enumerate(points, first)]
    strips = [[number, number, number + 1, THICKNESS, first] for number in range(first, first + len(points) - 1)]
    return nodes, strips


def with_cufsm_rs() -> Curve:
    nodes, strips = strip_tables(first=1)
    model = cufsm_rs.Model(prop=[[1, E, E, NU, NU, G]], node=nodes, elem=strips)
    return list(cufsm_rs.signature(model, HALF_WAVES).load_factors[:, 0])


def with_pycufsm() -> Curve:
    nodes, strips = strip_tables(first=0)
    unconstrained = {"glob": [0], "dist": [0], "local": [0], "other": [0], "o_space": 1, "couple": 1, "orth": 2}
    # Only a constrained analysis reads the section's properties.
    unused = dict.fromkeys(["A", "cx", "cy", "x0", "y0", "phi", "Ixx", "Ixy", "Iyy", "I11", "I22", "Cw", "J"], 0.0)
    signature, _, _ = strip(
        props=np.array([[0, E, E, NU, NU, G]]),
        nodes=np.array(nodes),
        elements=np.array(strips),
        lengths=np.array(HALF_WAVES),
        springs=np.array([]),
        constraints=np.array([]),
        GBT_con=unconstrained | {"norm": 0},
        B_C="S-S",
        m_all=np.ones((len(HALF_WAVES), 1)),
        n_eigs=1,
        sect_props=unused | {"B1": 0.0, "B2": 0.0, "wn": np.array([])},
    )
    return list(signature)


def time_peer(solve: Callable[[], Curve], repeats: int) -> tuple[float, Curve]:
    """The median processor time within this process, from the tables on."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        curve = solve()
        times.append(time.process_time() - start)
    return statistics.median(times), curve


def time_sectio(binary: str, half_waves: list[float], repeats: int) -> tuple[float, float, Curve]:
    """The median processor time and the MiB of a whole process, from the outline on."""
    command = [binary, "buckle", str(SECTION), "--n=-1", "--json", "--strict", "--jobs=1"]
    if half_waves:
        command.append("--half-waves=" + ",".join(map(str, half_waves)))
    times = []
    with tempfile.NamedTemporaryFile("r") as peak:
        for _ in range(repeats):
            before = resource.getrusage(resource.RUSAGE_CHILDREN)
            # GNU time is small, whereas a child of this process would start with its memory.
            printed = subprocess.run(["time", "-f%M", f"-o{peak.name}", *command], capture_output=True, check=True)
            after = resource.getrusage(resource.RUSAGE_CHILDREN)
            times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
        memory = int(peak.read()) / 1024
    result = json.loads(printed.stdout)
    stress_per_factor = result["minima"][0]["stress"] / result["minima"][0]["factor"]
    return statistics.median(times), memory, [stress_per_factor * point["factor"] for point in result["curve"]]


def row(name: str, seconds: float, own_seconds: float, memory: str, curve: Curve, own_curve: Curve) -> str:
    local = min(stress for half_wave, stress in zip(HALF_WAVES, curve, strict=True) if half_wave < DEPTH)
    difference = max(abs(math.log(stress / own)) for stress, own in zip(curve, own_curve, strict=True))
    return f"| {name} | {seconds:.3f} | {seconds / own_seconds:.2f} | {memory} | {local:.3f} | {difference:.1%} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", default="target/release/sectio", help="the binary, or the command of a wheel")
    parser.add_argument("--repeats", type=int, default=9)
    args = parser.parse_args()
    seconds, memory, curve = time_sectio(args.bin, HALF_WAVES, args.repeats)
    print("| Program | Processor time, s | Ratio | MiB | Local stress, ksi | Largest difference |")
    print("|---|--:|--:|--:|--:|--:|")
    print(row("Sectio", seconds, seconds, f"{memory:.0f}", curve, curve), flush=True)
    for name, solve, repeats in [("cufsm-rs-py", with_cufsm_rs, args.repeats), ("pycufsm", with_pycufsm, 1)]:
        peer_seconds, peer_curve = time_peer(solve, repeats)
        print(row(name, peer_seconds, seconds, "", peer_curve, curve), flush=True)
    own_range, _, points = time_sectio(args.bin, [], args.repeats)
    print(f"\nOver its own range, with {len(points)} points, Sectio takes {own_range:.3f} s.")


if __name__ == "__main__":
    main()
