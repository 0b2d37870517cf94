#!/usr/bin/env python3
"""A second checker for the format of docs/certificates.md, on Python's own `decimal` arithmetic.

Exit code: 0 proved, 1 rejected, 2 no verdict. With several files the highest wins.
"""

import argparse
import gzip
import json
import re
import sys
import zlib
from collections import Counter
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from itertools import accumulate
from pathlib import Path
from typing import Any

# The shape of each program's certificate: a list repeats its entry, a tuple has a fixed length.
COMMON = {"format": str, "program": str, "bound": Fraction, "triangles": [(int, int, Fraction)]}
SHAPES: dict[str, dict[str, Any]] = {
    "sampling": {"parameters": {"alpha": Fraction, "sigma": Fraction, "beta": Fraction, "n": int}, "y": Fraction},
    "master-route": {"parameters": {"beta": Fraction, "a": int, "n": int}, "offsets": [int], "y": [Fraction],
                     "v": [[Fraction]], "w": [[Fraction]], "sublinear": [(int, Fraction)]},
}  # fmt: skip
NUMBER = re.compile(r"(-?)([0-9]+)(?:/([0-9]+)|(?:\.([0-9]+))?(?:[eE]([+-]?)0*([0-9]{1,9}))?)")
MAX_BYTES = 2**31


class Verdict(Exception):
    """Carries the exit code and the reason."""


def need(holds: object, reason: str, code: int = 1) -> None:
    if not holds:
        raise Verdict(code, reason)


def number(text: str) -> Fraction:
    if not (match := NUMBER.fullmatch(text)):
        raise Verdict(2, f"{text[:40]!r} is not a number within the limits")
    sign, whole, below, places, exponent_sign, exponent = match.groups("")
    need(len(whole + below + places) <= 400 and int(exponent or 0) <= 400, "a number is past the limits", 2)
    need(int(below or 1), f"{text!r} has a zero denominator", 2)
    power = int(exponent_sign + exponent or 0) - len(places)
    return Fraction(int(sign + whole + places) * 10 ** max(power, 0), int(below or 1) * 10 ** max(-power, 0))


def conform(value: Any, shape: Any, place: str) -> Any:
    """`value` in the given shape. A bare number arrives as bytes, an object as a tuple of pairs."""
    if isinstance(shape, dict):
        need(isinstance(value, tuple), f"{place} must be an object", 2)
        keys = Counter(key for key, _ in value)
        wrong = sorted(key for key in {*keys, *shape} if keys[key] != (key in shape))
        need(not wrong, f"{place}: unknown, missing or repeated field {wrong[:5]}", 2)
        return {key: conform(item, shape[key], key) for key, item in value}
    if isinstance(shape, (list, tuple)):
        need(isinstance(value, list) and (isinstance(shape, list) or len(value) == len(shape)), f"{place}: bad list", 2)
        return [conform(item, shape[k % len(shape)], place) for k, item in enumerate(value)]
    is_integer = isinstance(value, bytes) and value.lstrip(b"-").isdigit()
    fits = {str: isinstance(value, str), int: is_integer, Fraction: isinstance(value, (str, bytes))}
    need(fits[shape], f"{place}: expected {shape.__name__}", 2)
    return value if shape is str else shape(number(value if isinstance(value, str) else value.decode()))


def load(path: Path) -> Any:
    need(path.stat().st_size <= MAX_BYTES, "past the limit of 2 GiB", 2)
    if (data := path.read_bytes())[:2] == b"\x1f\x8b":
        with gzip.open(path) as stream:
            need(stream.seek(MAX_BYTES + 1) <= MAX_BYTES, "past the limit of 2 GiB unpacked", 2)
        data = gzip.decompress(data)
    text = data.decode(json.detect_encoding(data).replace("32", "16"), errors="replace")
    for start, what in ("version https://git-lfs", "a Git LFS pointer"), ("<", "an HTML page"):
        need(not text.lstrip().startswith(start), f"this is {what} in place of the file", 2)
    need(text.strip(), "the file is empty", 2)
    top = json.loads(text, object_pairs_hook=tuple, parse_int=str.encode, parse_float=str.encode)
    fields = dict(top) if isinstance(top, tuple) else {}
    need(fields.get("format") == "apriori-certificate/1", "the format is not apriori-certificate/1", 2)
    need(fields.get("program") in list(SHAPES), "the program is neither sampling nor master-route", 2)
    comment = {"comment": str} if "comment" in fields else {}
    return conform(top, {**COMMON, **SHAPES[fields["program"]], **comment}, "the certificate")


def rounded(x: Fraction, way: Context) -> Decimal:
    return way.divide(x.numerator, x.denominator)


def powers(start: Fraction, step: Fraction, n: int, way: Context) -> list[Decimal]:
    """e^(start + k*step) for k = 0..n. `exp` rounds to nearest, so one more step outward is safe."""
    outward = way.next_plus if way.rounding == ROUND_CEILING else way.next_minus
    first, ratio = (outward(way.exp(rounded(x, way))) for x in (start, step))
    return list(accumulate([ratio] * n, way.multiply, initial=first))


def sampling(c: Any, left: list[Decimal], up: Context, down: Context) -> Fraction:
    alpha, sigma, beta, n = (c["parameters"][key] for key in ("alpha", "sigma", "beta", "n"))
    need((y := c["y"]) > 0, "y must be above 0")
    x = sigma * beta
    q = powers(Fraction(0), -x, n, up)
    low, high = (Fraction(powers(x, x, 0, way)[0]) for way in (down, up))  # e^x
    delta_1 = 4 * beta * Fraction(q[n]) / (low - 1)
    delta_2 = (alpha + delta_1 / 2) * Fraction(q[n]) * (1 + n - n / high) / (1 - 1 / low) ** 2
    weight, half_p = rounded(y * (alpha + delta_1) * high, up), rounded(2 * beta * high * y, up)
    left[1] = down.subtract(left[1], rounded(y * delta_2, up))
    # Rounding e(k)/q(k) down only lowers e(k), and leaves numbers that sort exactly.
    levels = [down.subtract(down.divide(left[k], q[k]), up.fma(half_p, q[k], weight)) for k in range(n + 1)]
    room = mass = Decimal(0)
    for k in sorted(range(n + 1), key=levels.__getitem__):
        room, mass = down.fma(levels[k], q[k], room), up.add(mass, q[k])
        excess = up.subtract(up.multiply(half_p, up.multiply(mass, mass)), room)
        need(excess <= 0, f"bucket {k}, with those before it by e/q, is overloaded by {excess:.2e}")
    return Fraction(sigma**2 / y)


def master_route(c: Any, left: list[Decimal], up: Context, down: Context) -> Fraction:
    beta, a, n = (c["parameters"][key] for key in ("beta", "a", "n"))
    need(all(len(c[key]) == n for key in ("offsets", "y", "v", "w")), "offsets, y, v and w need n entries")
    z = [0] * (a + n + 1)  # z(m) is z[a + m], rounded up to whole units
    unit, total = 10**up.prec, Decimal(0)
    for i, h, y, vs, ws in zip(range(1, n + 1), c["offsets"], c["y"], c["v"], c["w"]):
        need(0 <= h < a and min([y, *vs, *ws]) >= 0, f"row {i} has an offset out of range or a negative entry")
        need(len(vs) == len(ws) == -(-(h + i + 1) // a), f"row {i} of v or w has the wrong length")
        for j, (v, w) in enumerate(zip(vs, ws), 1):
            need(v + w >= 2 * beta * y, f"minimum {j} of row {i} is uncovered")
            for m, term in ((j - 1) * a - h, v), (i - j * a + h, w):
                z[a + m] -= -term.numerator * unit // term.denominator
        left[i], total = down.subtract(left[i], rounded(y, up)), down.add(total, rounded(i * y, down))
    for i, x in c["sublinear"]:
        need(2 <= i <= n and x >= 0, f"the sublinear entry for bucket {i} is out of range or negative")
        left[1], left[i] = down.subtract(left[1], rounded(i * x, up)), down.add(left[i], rounded(x, down))
    window = sum(z[:a])
    for k in range(n + 1):
        excess = up.subtract(up.divide(window + z[a + k], unit), left[k])
        need(excess <= 0, f"bucket {k} is overloaded by {excess:.2e}")
        window += z[a + k] - z[k]
    need(total > 0, "y is 0, which proves nothing")
    return Fraction(1 / (Fraction(total) * beta**2))


def prove(c: Any) -> Fraction:
    p = {"a": 1, "alpha": 1, "sigma": Fraction(1, 2), **c["parameters"]}
    beta, n = p["beta"], p["n"]
    for size in "n", "a":
        need(p[size] <= 10**7, f"{size} is past the limit of 10000000", 2)
        need(p[size] >= 1, f"{size} must be at least 1")
    need(p["a"] % 2 and p["alpha"] >= 1 and 0 < p["sigma"] < 1 and 0 < beta <= 1, "a parameter is out of range")
    need(n * beta <= 200, "n times beta is past the limit of 200", 2)
    digits = 80 + int(n * beta / 2) + len(str(int(1 / (p["sigma"] * beta))))
    up, down = (Context(prec=digits, rounding=way) for way in (ROUND_CEILING, ROUND_FLOOR))
    left = powers(-beta / 2, -beta, n, down)  # what each bucket has left of its capacity
    for i, j, x in c["triangles"]:
        need(1 <= i <= j <= n - i and x >= 0, f"triangle ({i}, {j}) is out of range or negative")
        for k, change in (i, -x), (j, -x), (i + j, x):
            left[k] = down.add(left[k], rounded(change, down))
    bound = (sampling if c["program"] == "sampling" else master_route)(c, left, up, down)
    need(bound <= c["bound"], "the claimed bound is too low for these multipliers")
    return bound


def report(path: Path, pins: argparse.Namespace) -> int:
    try:
        need(not path.is_dir(), "found no certificates in this folder", 2)
        bound = prove(c := load(path))
        found = {"program": c["program"], **c["parameters"]}
        for key in "program", "alpha", "sigma":
            need(getattr(pins, key) in (None, found.get(key)), f"{key} is not the expected one")
        need(pins.at_most is None or bound <= pins.at_most, "the proved bound is above the expected one")
        whole, places = divmod(-(-bound * 10**6 // 1), 10**6)
        given = ", ".join(f"{key} = {value}" for key, value in c["parameters"].items())
        code, text = 0, f"{c['program']} ratio <= {whole}.{places:06} ({given})"
    except Verdict as verdict:
        code, text = verdict.args
    except (OSError, EOFError, ValueError, RecursionError, MemoryError, zlib.error) as error:
        code, text = 2, f"cannot read it: {error}"
    print(f"{('PROVED', 'REJECTED', 'NO VERDICT')[code]:11}", ascii(f"{path}: {text}")[1:-1])
    return code


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="FILE|FOLDER")
    parser.add_argument("--program", choices=list(SHAPES))
    for option in "--alpha", "--sigma", "--at-most":
        parser.add_argument(option, type=number)
    try:
        pins = parser.parse_args()
    except Verdict as verdict:
        parser.error(verdict.args[1])
    if pins.at_most is not None and (not pins.program or (pins.program == "sampling" and pins.alpha is None)):
        parser.error("--at-most needs --program, and for sampling --alpha")
    if pins.program == "master-route" and (pins.alpha, pins.sigma) != (None, None):
        parser.error("--alpha and --sigma are parameters of sampling")
    below = [(root, sorted(p for p in root.rglob("*") if not p.is_dir())) for root in pins.paths]
    named = [[p for p in found if p.name.lower().endswith((".json", ".json.gz"))] or [root] for root, found in below]
    return max(report(path, pins) for paths in named for path in paths)


if __name__ == "__main__":
    sys.exit(main())
