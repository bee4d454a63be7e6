"""Nonlinear problems, steady or in time. A steady one returns its result, and one in time an Evolution of results."""

from __future__ import annotations

from collections.abc import Sequence

from numpy.typing import ArrayLike

from ._calls import Formula, Reals, Table
from .mesh import Cage
from .results import Evolution, Result, run_solver


class _State(Result):
    time: float
    area: float
    newton_iterations: int
    time_steps: int


class HeatSolution(_State):
    """The temperature of a wall, in kelvin. Its `surface` has Temperature and HeatFlux.

    Each power is in watts into the wall, with a value for each row of its table; `fixed_power` has edges, then faces.
    `net_power` is their sum, and `stored_energy` the joules gained since time 0.
    """

    max_temperature: float
    heater_power: Reals
    convection_power: Reals
    radiation_power: Reals
    fixed_power: Reals
    net_power: float
    stored_energy: float


class EquationSolution(_State):
    """A component for each unknown, in their order. `surface` has them by name, and `integrals` one value for each."""

    integrals: Reals


def heat_transfer(
        cage: Cage, *, materials: Table = ("1", "237", "2.42e6", "0.001"), heaters: Table = (), convection: Table = (),
        radiation: Table = (), fixed_edges: Table = (), fixed_faces: Table = (),
        initial_temperature: Formula = "293.15", end_time: float = 0, steps: int = 50, time_tolerance: float = 1e-4,
        levels: int = -1, refinement: str = "Uniform", quadrature_depth: int = 2, penalty_factor: float = 1e8,
        display_level: int = -1, sensors: ArrayLike = (), output: str = "Surface", merge_points: bool = True,
        keep_corners: bool = True) -> HeatSolution | Evolution[HeatSolution]:
    """Conduction in a thin wall, in SI units and kelvin; steady if `end_time` is 0. Any value may use T and t.

    Each row starts with a where. Then come:

    materials                 conductivity, heat capacity per volume, thickness
    heaters                   watts in total
    convection, radiation     h or the emissivity, and the ambient temperature
    fixed_edges, fixed_faces  the temperature
    """
    return Evolution(HeatSolution, *run_solver("heat_transfer", locals()))._or_steady()


def surface_equations(
        cage: Cage, *, unknowns: Table = ("a", "1 + 0.1*(random() - 0.5)", "b", "0.9"),
        equations: Sequence[str] = ("dt(a) = area/600*lap(a) + 10*(0.1 - a + a^2*b)",
                                    "dt(b) = area/30*lap(b) + 10*(0.9 - a^2*b)"),
        fixed_values: Table = (), fixed_points: Table = (), inflows: Table = (), seed: int = 0, end_time: float = 5,
        steps: int = 50, time_tolerance: float = 1e-4, levels: int = -1, refinement: str = "Uniform",
        quadrature_depth: int = 2, penalty_factor: float = 1e8, display_level: int = -1, sensors: ArrayLike = (),
        output: str = "Surface", merge_points: bool = True,
        keep_corners: bool = True) -> EquationSolution | Evolution[EquationSolution]:
    """Solves one equation for each of `unknowns`, which are rows of a name and an initial value or a first guess.

    The system is steady if no equation has dt(), or if `end_time` is 0. Conditions are rows of a where, an unknown and
    a value: `fixed_values` and `inflows` on boundary edges, and `fixed_points` at vertices.
    """
    return Evolution(EquationSolution, *run_solver("surface_equations", locals()))._or_steady()
