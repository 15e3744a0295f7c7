#!/usr/bin/env bash
# Times Sectio against sectionproperties on the reference sections. Options go to peer.py.
set -euo pipefail
cd "$(dirname "$0")/.."

venv="${PEER_VENV:-target/peer}"
[ -x "$venv/bin/python" ] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet 'sectionproperties[numba,pardiso]==3.10.2' matplotlib
"$venv/bin/pip" install --quiet --force-reinstall .
cargo build --release
RAYON_NUM_THREADS=1 "$venv/bin/python" benches/peer.py "$@"
