"""Time and true error of Sectio and of sectionproperties, side by side. Run it through peer.sh."""

import argparse
import json
import math
import os
import shutil
import statistics
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry, Material
from shapely import Polygon

import sectio

REFERENCE = Path(__file__).resolve().parent.parent / "fixtures" / "reference"
KEYS = ("torsion.j", "shear.as_x", "shear.as_y")
# Chords per quarter turn, and area over the largest element's area.
LADDER = ((8, 100), (16, 300), (32, 1000), (64, 2500), (128, 6000))
PLOTTED = ("angle-sharp", "channel", "mullion", "rectangle")
TOLERANCES = (1e-2, 1e-3, 1e-4, 1e-6, 1e-8)


@dataclass(frozen=True)
class Timing:
    seconds: float
    error: float


def section_file(name: str) -> Path:
    return REFERENCE / "sections" / f"{name}.json"


def true_error(name: str, values: list[float]) -> float:
    """The largest relative error in J and both shear areas."""
    expected = json.loads((REFERENCE / "expected" / f"{name}.json").read_text())
    return max(abs(value / expected[key]["value"] - 1) for key, value in zip(KEYS, values, strict=True))


def chords(loop: list[list[float]], per_quarter: int) -> list[tuple[float, float]]:
    points: list[complex] = []
    for vertex, following in zip(loop, loop[1:] + loop[:1], strict=True):
        start, end = complex(*vertex[:2]), complex(*following[:2])
        sweep = 4 * math.atan(vertex[2]) if len(vertex) > 2 else 0.0
        points.append(start)
        if sweep:
            centre = (start + end) / 2 + 0.5j * (end - start) / math.tan(sweep / 2)
            count = max(1, round(abs(sweep) / (math.pi / 2) * per_quarter))
            points += [centre + (start - centre) * math.e ** (1j * sweep * i / count) for i in range(1, count)]
    return [(point.real, point.imag) for point in points]


def run_peer(name: str, per_quarter: int, elements: int, repeats: int) -> Timing:
    """Meshing and the geometric, warping and plastic analyses, within this warm process; the best of the repeats."""
    part = json.loads(section_file(name).read_text())["parts"][0]
    polygon = Polygon(chords(part["outline"], per_quarter), [chords(h, per_quarter) for h in part.get("holes", [])])
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        geometry = Geometry(polygon, material=Material("unit", 1.0, 0.3, 1.0, 1.0, "w"))
        section = Section(geometry.create_mesh(mesh_sizes=polygon.area / elements))
        section.calculate_geometric_properties()
        section.calculate_warping_properties()
        section.calculate_plastic_properties()
        times.append(time.perf_counter() - start)
    return Timing(min(times), true_error(name, [section.get_ej(), *section.get_eas()]))


def run_sectio(name: str, duration: float, repeats: int, tol: float = 1e-4) -> Timing:
    """`analyze` from the file to the result with every group, within this warm process; the best of the repeats.

    Each repeat is the mean over `duration` seconds, as a shared machine changes its speed within one run of the peer.
    """
    path = section_file(name)
    # The peer's solver threads keep spinning for a while after their work.
    time.sleep(1)
    row = sectio.analyze(path, tol=tol).to_row()
    means = []
    for _ in range(repeats):
        start = time.perf_counter()
        calls = 0
        while time.perf_counter() - start < duration:
            sectio.analyze(path, tol=tol)
            calls += 1
        means.append((time.perf_counter() - start) / calls)
    return Timing(min(means), true_error(name, [row[key] for key in KEYS]))


def run_process(binary: str, name: str) -> float:
    """The same as a whole process, from its launch to its exit; the median of 51."""
    command = [binary, "analyze", str(section_file(name)), "--json", "--jobs", "1"]
    times = []
    for _ in range(51):
        start = time.perf_counter()
        child = os.posix_spawn(binary, command, {}, file_actions=[(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)])
        _, status = os.waitpid(child, 0)
        times.append(time.perf_counter() - start)
        if status:
            raise RuntimeError(f"sectio failed on {name}")
    return statistics.median(times)


def plot(names: list[str], path: str) -> None:
    from matplotlib import pyplot

    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "sectio", "font.size": 10})
    figure, axes = pyplot.subplots(figsize=(7.5, 4.4), layout="constrained")
    for index, name in enumerate(names):
        ours = [run_sectio(name, duration=1, repeats=1, tol=tol) for tol in TOLERANCES]
        theirs = [run_peer(name, *step, repeats=1) for step in LADDER]
        for timings, colour, label in ((ours, "#1f6fb2", "Sectio"), (theirs, "#d9730d", "sectionproperties")):
            seconds, errors = [t.seconds for t in timings], [max(t.error, 1e-10) for t in timings]
            axes.loglog(seconds, errors, "o-", color=colour, ms=3, lw=0.8, alpha=0.7, label=None if index else label)
    axes.set(xlabel="time in s", ylabel="largest relative error in J and the shear areas")
    axes.grid(alpha=0.25)
    axes.legend(title="one line for each section", loc="lower right")
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", default="target/release/sectio")
    parser.add_argument("--plot", metavar="FILE.svg", help="also draw error against time; takes some minutes")
    arguments = parser.parse_args()
    # A copy, as an installed command is: a file that the linker has only just written maps in smaller pages.
    with tempfile.TemporaryDirectory() as folder:
        compare(shutil.copy(arguments.bin, folder), arguments.plot)


def compare(binary: str, picture: str | None) -> None:
    settings = json.loads((REFERENCE / "peer-settings.json").read_text())
    run_peer("channel", *LADDER[0], repeats=2)

    print("| Section | Peer, s | Its error | Sectio, ms | Its error | Ratio | Whole process, ms |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    ratios = []
    for name, (per_quarter, elements) in settings.items():
        theirs = run_peer(name, per_quarter, elements, repeats=2)
        ours = run_sectio(name, duration=theirs.seconds, repeats=2)
        ratios.append(theirs.seconds / ours.seconds)
        cells = f"{theirs.seconds:.2f} | {theirs.error:.0e} | {1e3 * ours.seconds:.2f} | {ours.error:.0e}"
        print(f"| {name} | {cells} | {ratios[-1]:.0f} | {1e3 * run_process(binary, name):.1f} |", flush=True)
    print(f"\nGeometric mean {statistics.geometric_mean(ratios):.0f}, least {min(ratios):.0f}")
    if picture:
        plot(list(PLOTTED), picture)


if __name__ == "__main__":
    main()
