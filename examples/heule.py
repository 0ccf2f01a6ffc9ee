"""Builds Heule's graph of 3877 points and 26,814 edges (arXiv:1805.12181) from sums, rotations and unions."""

import numpy as np

import udg

omega, theta, omega_4 = "((1+i*sqrt(3))/2)", "((sqrt(33)+i*sqrt(3))/6)", "(7+i*sqrt(15))/8"
v31 = udg.PointSet(["0", *(f"{omega}^{j} * {theta}^({k})" for j in range(6) for k in range(-2, 3))])
sums = v31 + v31
v151 = sums[np.hypot(*sums.plane.T) < 1 + 1e-9]
v1939 = v31 + v151
print(v1939 | v1939 * omega_4)
