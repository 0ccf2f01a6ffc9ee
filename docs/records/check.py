"""check.py FILE: proves that a certificate's n points are distinct, and that at least so many pairs have distance 1.

It uses only whole numbers and fractions, and has status 1 unless the proof goes through. It counts the pairs that the
listed unit vectors join, and there may be others. It names any further claim, such as a constraint, as not checked.

The field lists generators, each a root of a monic polynomial (constant term first), with a polynomial that gives its
complex conjugate. A number is a sum of terms [fraction, powers of the generators]. A point is whole multiples of the
basis, divided by the root of unit_squared. Lengths follow from identities modulo the polynomials, which hold for any
roots. That points differ follows from enclosing the roots. So nothing needs to be irreducible or independent.
"""

import json
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache, reduce
from itertools import pairwise
from math import ceil
from operator import mul
from typing import Any, TypeVar

Ball = tuple[Any, Any, Any]  # fractions x, y and r, for the complex numbers within r of x + iy
Number = list[tuple[Fraction, tuple[int, ...]]]
T = TypeVar("T")
SCALE = 2**200
# The proof uses all of these but "version" and "lattice", which are for udg.
USUAL_KEYS = "version lattice n edges field basis unit_squared distances_squared unit_vectors points".split()


def require(holds: object, what: str) -> None:
    if not holds:
        raise ValueError(what)


def size(a: Ball) -> Any:
    return abs(a[0]) + abs(a[1])


def ball_plus(a: Ball, b: Ball) -> Ball:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


def ball_times(a: Ball, b: Ball) -> Ball:
    radius = size(a) * b[2] + (size(b) + b[2]) * a[2]
    # Rounding the radius up keeps its fraction short.
    return a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0], Fraction(ceil(radius * SCALE), SCALE)


def value(polynomial: list[Fraction], z: Ball) -> Ball:
    return reduce(lambda total, c: ball_plus(ball_times(total, z), (c, 0, 0)), reversed(polynomial), (0, 0, 0))


def enclose(polynomial: list[Fraction], root: list[float], conjugate: list[Fraction]) -> Ball:
    """A ball round a root r, for which the root conjugate(r) is the complex conjugate."""
    slope = [k * c for k, c in enumerate(polynomial)][1:]
    z: Ball = (Fraction(root[0]), Fraction(root[1]), 0)
    for _ in range(5):  # Newton's method only makes the ball small
        (a, b, _), (c, d, _) = value(polynomial, z), value(slope, z)
        step = ball_times((a, b, 0), (c / (c * c + d * d), -d / (c * c + d * d), 0))
        z = Fraction(round((z[0] - step[0]) * SCALE), SCALE), Fraction(round((z[1] - step[1]) * SCALE), SCALE), 0
    # A polynomial p has a root within degree * |p / p'| of any point.
    z = (*z[:2], len(slope) * size(value(polynomial, z)) / max(map(abs, value(slope, z))))
    # The two roots lie in one ball, on which p' stays in a ball without 0. So p is one-to-one there.
    image = value(conjugate, z)
    slopes = value(slope, (z[0], -z[1], z[2] + image[2] + size((image[0] - z[0], image[1] + z[1], 0))))
    require(max(abs(slopes[0]), abs(slopes[1])) > slopes[2], "a conjugate is not the complex conjugate")
    return z


def monomials_in(generators: list[T], product: Callable[[T, T], T], one: T) -> Callable[[tuple[int, ...]], T]:
    """Gives the product of the generators to any powers. Each new monomial costs one multiplication."""

    @cache
    def monomial(powers: tuple[int, ...]) -> T:
        for g, k in enumerate(powers):
            if k > 0:
                return product(monomial((*powers[:g], k - 1, *powers[g + 1 :])), generators[g])
        return one

    return monomial


def check(certificate: dict[str, Any]) -> str:
    polynomials = [list(map(Fraction, each["polynomial"])) for each in certificate["field"]]
    conjugates = [list(map(Fraction, each["conjugate"])) for each in certificate["field"]]
    require(all(len(p) > 1 and p[-1] == 1 for p in polynomials), "a polynomial is not monic")
    one = (0,) * len(polynomials)

    def number(terms: Iterable[tuple[Any, Sequence[int]]]) -> Number:
        """Their sum as a list of terms, with each power below its polynomial's degree."""
        total: dict[tuple[int, ...], Fraction] = defaultdict(Fraction)
        for factor, powers in terms:
            require(len(powers) == len(one) and all(type(k) is int and k >= 0 for k in powers), "bad powers")
            total[tuple(powers)] += Fraction(factor)
        for g, p in enumerate(polynomials):
            while total and (top := max(total, key=lambda powers: powers[g]))[g] >= len(p) - 1:
                factor = total.pop(top)
                for k, c in enumerate(p[:-1]):
                    total[(*top[:g], top[g] - len(p) + 1 + k, *top[g + 1 :])] -= factor * c
        return sorted((factor, powers) for powers, factor in total.items() if factor)

    def times(a: Number, b: Number) -> Number:
        return number((c * d, [j + k for j, k in zip(p, q, strict=True)]) for c, p in a for d, q in b)

    def in_generator(g: int, polynomial: list[Fraction]) -> Number:
        return [(c, (*one[:g], k, *one[g + 1 :])) for k, c in enumerate(polynomial)]

    images = [in_generator(g, c) for g, c in enumerate(conjugates)]
    conjugate_monomial = monomials_in(images, times, [(Fraction(1), one)])

    def conjugate(z: Number) -> Number:
        return number((c * d, q) for c, p in z for d, q in conjugate_monomial(p))

    for g, p in enumerate(polynomials):
        require(conjugate(in_generator(g, p)) == [], "a conjugate is no root")
    basis = list(map(number, certificate["basis"]))
    points, vectors = certificate["points"], certificate["unit_vectors"]
    require(all(len(row) == len(basis) and all(type(c) is int for c in row) for row in points + vectors), "a bad row")
    require(len(points) == certificate["n"], f"there are {len(points)} points")

    squares = certificate.get("distances_squared", [[(1, one)]])
    lengths = [times(number(square), number(certificate["unit_squared"])) for square in squares]
    for vector in vectors:
        z = number((k * c, powers) for k, element in zip(vector, basis, strict=True) for c, powers in element)
        require(z and all(lengths) and times(z, conjugate(z)) in lengths, f"{vector} is no unit vector")

    # Points differ if x + y * slant does. Each key is within `error` of that, times SCALE.
    roots = [
        enclose(p, each["root"], c) for p, each, c in zip(polynomials, certificate["field"], conjugates, strict=True)
    ]
    monomial = monomials_in(roots, ball_times, (1, 0, 0))
    balls = [reduce(ball_plus, [ball_times((c, 0, 0), monomial(p)) for c, p in z], (0, 0, 0)) for z in basis]
    slant = Fraction(3**100, 2**159)
    steps = [round((x + y * slant) * SCALE) for x, y, _ in balls]
    reach = max(abs(c) for row in points + vectors for c in row)
    error = int(reach * sum(2 * radius * SCALE + 1 for _, _, radius in balls)) + 1
    keys = sorted(sum(map(mul, row, steps)) for row in points)
    require(all(b - a > 2 * error for a, b in pairwise(keys)), "two points coincide, or are too close to tell apart")

    # A row as one whole number, so that rows add as these do.
    places = [(4 * reach + 1) ** k for k in range(len(basis))]
    packed = {sum(map(mul, row, places)) for row in points}
    rising = {abs(sum(map(mul, vector, places))) for vector in vectors}
    edges = sum(len(packed.intersection(map(step.__add__, packed))) for step in rising)
    require(edges == certificate["edges"], f"the unit vectors join {edges} pairs")
    what = "one of the certificate's distances" if "distances_squared" in certificate else "distance 1"
    others = "".join(f"\nNot checked: {json.dumps(key)}." for key in certificate if key not in USUAL_KEYS)
    return f"{len(points)} distinct points have at least {edges} pairs at {what}.{others}"


if __name__ == "__main__":
    try:
        with open(sys.argv[1], encoding="utf-8-sig") as file:
            print(check(json.load(file)))
    except (ArithmeticError, AttributeError, LookupError, OSError, RecursionError, TypeError, ValueError) as cause:
        sys.exit(f"Not proven: {cause!r}")
