"""Kirchhoff-Love shells, in any consistent units."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._calls import Formula, Reals, Record, Table, call
from .drawing import Drawing
from .mesh import Cage, SomeMesh
from .results import Evolution, Result, Showing, run_solver


class ShellSolution(Result):
    """The three components of a displacement, or those of each mode in turn.

    Its `surface` is the undeformed shell. That has Displacement, MembraneForce, BendingMoment and VonMises, or else
    Mode0, Mode1 and so on, of which Displacement repeats the `shown_mode`.

    frequencies, load_factors  of vibration, in cycles per time; of buckling, or those that a large deflection reached
    strain_energy, reactions   under the loads, or else None and empty. A force for each row of supports
    estimated_error            relative, and `mode_errors` for each mode
    rigid_motions              how many no support holds. They are in no result
    """

    frequencies: Reals
    load_factors: Reals
    shown_load_factor: float | None
    strain_energy: float | None
    reactions: Reals
    estimated_error: float | None
    mode_errors: Reals
    rigid_motions: int
    elements: int
    area: float
    mass: float

    def __init__(self, record: Record, showing: Showing) -> None:
        modes = record.pop("_modes")
        super().__init__(record, showing)
        self.shown_mode = min(max(showing.shown_mode, 0), modes - 1) if modes else None
        self.shown_frequency = self.frequencies[self.shown_mode] if len(self.frequencies) else None
        if modes and not len(self.frequencies):
            self.shown_load_factor = self.load_factors[self.shown_mode]

    def _finish(self, mesh: SomeMesh) -> SomeMesh:
        if self.shown_mode is not None:
            mesh.point_data["ShownMode"] = mesh.point_data["Displacement"] = mesh.point_data[f"Mode{self.shown_mode}"]
        return mesh


def thin_shell(
        cage: Cage, *, analysis: str = "Vibration", number_of_modes: int = 10, load_steps: int = 10,
        thickness: Formula = "", youngs_modulus: Formula = "2.1e11", poisson_ratio: Formula = "0.3",
        density: Formula = "7850", supports: Table = (), supported_faces: Table = (), pressure: Formula = "0",
        surface_force: Table = ("0", "0", "0"), gravity: Table = ("0", "0", "0"), edge_forces: Table = (),
        point_forces: Table = (), levels: int = 1, refinement: str = "Uniform", quadrature_depth: int = 3,
        penalty_factor: float = 1e8, assumed_strain: bool = True, estimate_error: bool = True, shown_mode: int = 0,
        display_level: int = -1, sensors: ArrayLike = (), output: str = "Surface", merge_points: bool = True,
        keep_corners: bool = True) -> ShellSolution | Evolution[ShellSolution]:
    """The `analysis` Vibration, Static, Buckling or Large Deflection, which gives an Evolution in the load factor.

    The defaults are steel in SI units; a blank `thickness` is 1% of the bounding-box diagonal.

    supports, supported_faces  rows of a where and a kind: clamped, pinned, symmetry, or held components such as yz
    pressure                   along the normal
    surface_force, gravity     three components each: a force per area, and an acceleration
    edge_forces                rows of a where and three components of force per length
    point_forces               rows of six numbers: a place and a force
    """
    return Evolution(ShellSolution, *run_solver("thin_shell", locals()))._or_steady()


def shell_condition_map(cage: Cage, *, supports: Table = (), supported_faces: Table = (), pressure: Formula = "0",
                        surface_force: Table = ("0", "0", "0"), gravity: Table = ("0", "0", "0"),
                        edge_forces: Table = (), point_forces: Table = (), merge_points: bool = True,
                        keep_corners: bool = True) -> Drawing:
    """The limit surface with the supports and loads of thin_shell(), as faces, edges and arrows. Does not solve."""
    return Drawing._of(call("shell_condition_map", locals()))
