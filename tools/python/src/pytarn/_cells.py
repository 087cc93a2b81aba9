"""Cells as lengths and angles, which imply that a lies along x and b in the xy plane."""

import math

import numpy as np
from numpy.typing import NDArray

Edges = list[list[float]]


def standard_axes(edges: Edges) -> tuple[Edges, NDArray[np.float64] | None]:
    """The edges of a right-handed cell of the same lattice, and the axes in which it has the
    standard orientation: `vectors @ axes.T` turns vectors into them. The axes are None if the cell
    needs no turning, or spans no volume."""
    (ax, ay, az), (_, by, bz), (_, _, cz) = edges
    longest = max(math.hypot(*edge) for edge in edges)
    if max(abs(ay), abs(az), abs(bz)) <= 1e-6 * longest and min(ax, by, cz) >= 0:
        return edges, None
    a, b, c = np.array(edges)
    if not np.isfinite(edges).all() or not np.linalg.norm(normal := np.cross(a, b)) > 0:
        return edges, None
    x, z = a / np.linalg.norm(a), normal / np.linalg.norm(normal)
    # Reversing c keeps the lattice, whereas a mirror would change the molecules' handedness.
    return [*edges[:2], (c if c @ z >= 0 else -c).tolist()], np.array([x, np.cross(z, x), z])


def edges_of(
    a: float, b: float, c: float, alpha: float = 90.0, beta: float = 90.0, gamma: float = 90.0
) -> tuple[float, ...]:
    """The three edges, one after another. The angles are in degrees."""
    if alpha == beta == gamma == 90:
        return a, 0.0, 0.0, 0.0, b, 0.0, 0.0, 0.0, c
    # An edge of no length has no angles, which some programs write as 0.
    cos_alpha, cos_beta = _cosine(alpha, b * c), _cosine(beta, a * c)
    cos_gamma = _cosine(gamma, a * b)
    sin_gamma = math.sqrt(1 - cos_gamma**2)
    y = (cos_alpha - cos_beta * cos_gamma) / sin_gamma if sin_gamma > 0 else math.inf
    if not cos_beta**2 + y**2 <= 1 + 1e-6:
        raise ValueError(f"no cell has the angles {[alpha, beta, gamma]}")
    z = math.sqrt(max(0.0, 1 - cos_beta**2 - y**2))
    return a, 0.0, 0.0, b * cos_gamma, b * sin_gamma, 0.0, c * cos_beta, c * y, c * z


def _cosine(angle: float, product_of_lengths: float) -> float:
    return 0.0 if angle == 90 or product_of_lengths == 0 else math.cos(math.radians(angle))
