"""The time for one joint's ψ to 0.5 %. Run `python -m benchmarks.joint`.

Install scikit-fem to have it timed too; the project does not depend on it.
"""

import importlib
import importlib.util
import math
import os
import timeit
from collections.abc import Callable
from functools import partial
from itertools import count, pairwise
from typing import Any

# As the command line does: on a busy machine, threads make these small solves many times slower.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np

from bem_airgap.errors import InputError
from bem_airgap.physics.bridges import TOLERANCE, Joint, Slab, Surroundings, joint_bridge
from bem_airgap.physics.conduction2d import Section, graded_grid, solve, solve_on_grid
from bem_airgap.physics.year import Array
from validation.markdown import table

_WALL = Surroundings(
    (Slab(0.02, 0.9), Slab(0.25, 0.6)), (Slab(0.02, 0.035), Slab(0.0125, 0.25)), r_outside=0.04, r_inside=0.13
)
_JOINTS = {
    "36 mm of MDF": Joint(0.03, 0.00479, 0.5, 0.036, 0.103, 1e-4, 0.9),
    "2 mm air gap": Joint(0.03, 0.00479, 0.5, 0.002, 0.03, 1e-4, 0.9),
    "Butt joint, aluminium foil": Joint(0.03, 0.00479, 0.5, 0, 0, 6e-6, 200),
    "Two staggered layers, 10 mm of XPS": Joint(0.02, 0.00462, 0.5, 0.01, 0.035, 1e-4, 0.9, 2, True),
}
# A peer takes a section and a step of refinement, and gives the heat flow.
_Peer = Callable[[Section, int], float]


def measure() -> str:
    peers: dict[str, _Peer] = {"Uniform grid": _uniform_grid}
    if importlib.util.find_spec("skfem"):
        peers["scikit-fem"] = _scikit_fem
    rows = []
    for name, joint in _JOINTS.items():
        bridge = joint_bridge(joint, _WALL)
        section = bridge.section
        baseline = (bridge.u_value * 2 * bridge.field.x[-1] - bridge.psi) / 2
        # No grid as coarse as ours can meet a third of our own error.
        exact = solve(section, bridge.error / bridge.psi / 3, baseline=baseline).heat_flow
        error = 2 * abs(bridge.u_value * bridge.field.x[-1] - exact) / bridge.psi
        ours = _seconds(partial(joint_bridge.__wrapped__, joint, _WALL))
        against = [
            _against(peer, section, exact, TOLERANCE * bridge.psi / 2, ours) for peer in peers.values()
        ]
        nodes = bridge.field.temperature.size
        rows.append((name, f"{nodes:,}", f"{100 * error:.3f} %", f"{1000 * ours:.1f} ms", *against))
    return f"""## A VIP joint in 2D

One joint in a lined masonry wall, to 0.5 % of ψ. Our time covers the geometry, every
grid and the error estimate, with no cache. The error is against the extrapolation from a finer grid. A peer
is timed for one solve only, on the coarsest of its grids that is within 0.5 %, which it could not know
beforehand. The uniform grid uses our own solver; scikit-fem, where installed, has quadratic triangles on our
graded grids. Importing scipy, once a run, is not counted.

{table(("Joint", "Nodes", "Error of ψ", "Time", *peers), rows)}
"""


def _seconds(job: Callable[[], object], repeat: int = 9) -> float:
    return min(timeit.repeat(job, number=1, repeat=repeat))


def _against(peer: _Peer, section: Section, exact: float, allowed: float, ours: float) -> str:
    steps = count()
    try:
        step = next(step for step in steps if abs(peer(section, step) - exact) <= allowed)
    except InputError:
        return "not within the grid limit"
    seconds = _seconds(partial(peer, section, step), repeat=3)
    return f"{1000 * seconds:.1f} ms ({seconds / ours:.1f} × ours)"


def _uniform_grid(section: Section, step: int) -> float:
    size = 0.01 / 2 ** (step / 2)

    def lines(edges: list[float]) -> Array:
        ordered = np.unique(np.round(edges, 12))
        spans = [np.linspace(a, b, math.ceil((b - a) / size) + 1)[1:] for a, b in pairwise(ordered)]
        return np.concatenate([ordered[:1], *spans])

    x = lines([x for block in section.rectangles for x in (block.x0, block.x1)])
    y = lines([y for block in section.rectangles for y in (block.y0, block.y1)])
    return solve_on_grid(section, x, y).heat_flow


def _scikit_fem(section: Section, step: int) -> float:
    fem: Any = importlib.import_module("skfem")
    assert section.bottom and section.top
    mesh = fem.MeshTri.init_tensor(*graded_grid(section, step))
    element = fem.ElementTriP2()
    basis = fem.Basis(mesh, element)

    def covered(shape: Any, points: Array) -> Any:
        low, high = np.array([[shape.x0], [shape.y0]]), np.array([[shape.x1], [shape.y1]])
        return ((points > low - 1e-10) & (points < high + 1e-10)).all(axis=0)

    def gradients(u: Any, v: Any) -> Any:
        return u.grad[0] * v.grad[0] + u.grad[1] * v.grad[1]

    def across(u: Any, w: Any) -> Any:
        return u.grad[0] * w.n[0] + u.grad[1] * w.n[1]

    conductivity = np.zeros(mesh.nelements)
    for block in section.rectangles:
        conductivity[covered(block, mesh.p[:, mesh.t].mean(axis=1))] = block.conductivity
    matrix = fem.BilinearForm(lambda u, v, w: conductivity[:, None] * gradients(u, v)).assemble(basis)

    middles = mesh.p[:, mesh.facets].mean(axis=1)
    film = sum(sheet.conductance * covered(sheet, middles) for sheet in section.sheets) + 0 * middles[0]
    facets = np.flatnonzero(film)
    along = fem.BilinearForm(
        lambda u, v, w: film[facets, None] * (gradients(u, v) - across(u, w) * across(v, w))
    )
    matrix += along.assemble(fem.FacetBasis(mesh, element, facets=facets))

    for side, y in ((section.bottom, mesh.p[1].min()), (section.top, mesh.p[1].max())):
        surface = fem.FacetBasis(mesh, element, facets=np.flatnonzero(np.abs(middles[1] - y) < 1e-10))
        to_air = fem.BilinearForm(lambda u, v, w: u * v).assemble(surface) / side.resistance
        matrix += to_air
    from_inside = to_air @ np.ones(basis.N)
    return float(from_inside @ (1 - fem.solve(matrix, from_inside)))


if __name__ == "__main__":
    print(measure())
