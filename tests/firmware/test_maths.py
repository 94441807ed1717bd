"""The built-in ROM's maths libraries, against the host's arithmetic."""

import math
import operator
import os
import random
import struct
import unittest
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from guests import GuestCase, elf, longs

SAMPLES = int(os.environ.get("MATHS_SAMPLES", "12"))
FIX, FLT, CMP, TST, ABS, NEG, ADD, SUB, MUL, DIV, FLOOR, CEIL = range(30, 102, 6)
ATAN, SIN, COS, TAN, SINCOS, SINH, COSH, TANH, EXP, LOG, POW, SQRT, TIEEE, FIEEE, ASIN, ACOS, LOG10 = range(30, 132, 6)
ARITHMETIC = {ADD: operator.add, SUB: operator.sub, MUL: operator.mul, DIV: operator.truediv}
# The function, the range of its argument's exponent, and whether that may be negative.
FUNCTIONS: dict[int, tuple[Callable[[float], float], int, int, bool]] = {
    ATAN: (math.atan, -4, 6, True), SIN: (math.sin, -4, 20, True), COS: (math.cos, -4, 9, True),
    TAN: (math.tan, -4, 9, True), SINH: (math.sinh, -4, 5, True), COSH: (math.cosh, -4, 5, True),
    TANH: (math.tanh, -4, 7, True), EXP: (math.exp, -6, 5, True), LOG: (math.log, -3, 9, False),
    SQRT: (math.sqrt, -40, 40, False), ASIN: (math.asin, -3, 0, True), ACOS: (math.acos, -3, 0, True),
    LOG10: (math.log10, -30, 30, False),
}  # fmt: skip


def to_ffp(value: float) -> bytes:
    fraction, exponent = math.frexp(abs(value))
    bits = round(fraction * 2**24)
    bits, exponent = (bits >> 1, exponent + 1) if bits >> 24 else (bits, exponent)
    return longs(bits << 8 | (value < 0) << 7 | exponent + 64 if value else 0)


def from_ffp(data: bytes) -> float:
    return math.ldexp(int.from_bytes(data[:3], "big"), (data[3] & 0x7F) - 88) * (-1 if data[3] & 0x80 else 1)


@dataclass
class Format:
    library: int  # the basic one, which the transcendental one follows
    bits: int
    pack: Callable[[float], bytes]
    unpack: Callable[[bytes], float]

    def rounded(self, value: float) -> float:
        return self.unpack(self.pack(value))

    def number(self, dice: random.Random, low: int, high: int, signed: bool = True) -> float:
        return self.rounded(math.ldexp(dice.uniform(0.5, 1), dice.randint(low, high)) * dice.choice([1, -1 if signed else 1]))

    def error(self, result: bytes, exact: float) -> float:
        """In units of the last place."""
        return abs(self.unpack(result) - exact) / math.ldexp(1, math.frexp(exact)[1] - self.bits)


FFP = Format(0, 24, to_ffp, from_ffp)
SINGLE = Format(2, 24, lambda x: struct.pack(">f", x), lambda data: float(struct.unpack_from(">f", data)[0]))
DOUBLE = Format(4, 53, lambda x: struct.pack(">d", x), lambda data: float(struct.unpack_from(">d", data)[0]))
FORMATS = [FFP, SINGLE, DOUBLE]


class Outcome(NamedTuple):
    result: bytes
    second: bytes
    negative: bool
    zero: bool
    greater: bool
    overflow: bool

    def integer(self) -> int:
        return int.from_bytes(self.result[:4], "big", signed=True)


class Maths(GuestCase):
    def calculate(self, jobs: Sequence[tuple[int, int, bytes]], *flags: str) -> list[Outcome]:
        self.write("work/jobs", b"".join(longs(library, call) + data.ljust(16, b"\0") for library, call, data in jobs))
        lines = self.run_program(elf("maths"), *flags, frames=100 * SAMPLES).split()
        self.assertEqual(len(lines), len(jobs))
        return [Outcome(*struct.unpack(">8s4s4?", bytes.fromhex(line))) for line in lines]

    def sums(self, form: Format, jobs: Sequence[tuple[int, float, float]], library: int = 0) -> list[Outcome]:
        return self.calculate([(form.library + library, call, form.pack(a) + form.pack(b)) for call, a, b in jobs])

    def test_arithmetic_is_rounded_to_the_nearest(self) -> None:
        dice = random.Random(1)
        for form in FORMATS:
            pairs = [(form.number(dice, -n, n), form.number(dice, -n, n)) for n in (0, 2, 28) for _ in range(SAMPLES)]
            pairs += [(0, 3), (0.5, 0.5), (6, -3), (1, form.rounded(1 - 2**-form.bits)), (1, 3)]
            pairs += [(3, 3), (1, 2.0**-form.bits), (1.5, 2.0**-33)]
            jobs = [(call, a, b) for call in ARITHMETIC for a, b in pairs]
            for (call, a, b), outcome in zip(jobs, self.sums(form, jobs)):
                exact = ARITHMETIC[call](a, b)
                if form is FFP:
                    self.assertLessEqual(form.error(outcome.result, exact), 0.52, (call, a, b))
                else:
                    self.assertEqual(form.unpack(outcome.result), form.rounded(exact), (call, a, b))
                if exact:
                    self.assertEqual((outcome.negative, outcome.zero), (exact < 0, False))

    def test_whole_numbers_signs_and_order(self) -> None:
        dice = random.Random(2)
        for form in FORMATS:
            values = [0, 1, -1, 0.5, -0.5, 2.0**31, -(2.0**31), 2.0**40] + [form.number(dice, -2, 34) for _ in range(SAMPLES)]
            jobs = [(call, a, a) for call in (FIX, TST, ABS, NEG, FLOOR, CEIL, CMP) for a in values]
            jobs += [(CMP, a, b) for a in values[:5] + [-1.5, 1.5] for b in (0, 1.25, -1.25, -8)]
            for (call, a, b), outcome in zip(jobs, self.sums(form, jobs)):
                if call == FIX:
                    self.assertEqual(outcome.integer(), max(-(2**31), min(2**31 - 1, int(a))))
                elif call in (CMP, TST):
                    order = (a > b) - (a < b) if call == CMP else (a > 0) - (a < 0)
                    self.assertEqual(outcome.integer(), -order if form is FFP and call == CMP else order)
                    self.assertEqual((outcome.greater, outcome.zero), (order > 0, order == 0))
                else:
                    expected = {ABS: abs(a), NEG: -a, FLOOR: math.floor(a), CEIL: math.ceil(a)}[call]
                    self.assertEqual(form.unpack(outcome.result), expected, (call, a))
            integers = [0, 1, -1, 300, 70000, 2**24 + 3, 2**31 - 1, -(2**31)]
            outcomes = self.calculate([(form.library, FLT, struct.pack(">i", n)) for n in integers])
            self.assertEqual([form.unpack(o.result) for o in outcomes], [form.rounded(n) for n in integers])

    def test_functions_are_within_a_unit_of_the_last_place(self) -> None:
        dice = random.Random(3)
        for form in FORMATS:
            jobs = [(call, form.number(dice, *FUNCTIONS[call][1:]), 0.0) for call in FUNCTIONS for _ in range(SAMPLES)]
            jobs += [(POW, form.number(dice, -3, 3, False), form.number(dice, -3, 3)) for _ in range(SAMPLES)]
            jobs += [(SIN, SINGLE.rounded(math.pi), 0), (COS, SINGLE.rounded(math.pi / 2), 0), (COS, 2.0**-40, 0)]
            jobs += [(ASIN, 1, 0), (ACOS, -1, 0)]
            for (call, a, b), outcome in zip(jobs, self.sums(form, jobs, 1)):
                exact = a**b if call == POW else FUNCTIONS[call][0](a)
                # The host's own doubles may be out by one.
                self.assertLessEqual(form.error(outcome.result, exact), 2 if form is DOUBLE else 1, (form.bits, call, a, b))

    def test_the_results_are_the_same_on_a_machine_with_an_fpu(self) -> None:
        calls = [(0, call) for call in ARITHMETIC] + [(1, call) for call in (SIN, EXP, SQRT, POW)]
        jobs = [(form.library + n, call, form.pack(0.7) + form.pack(1.3)) for form in FORMATS for n, call in calls]
        self.assertEqual(self.calculate(jobs, "--cpu", "68060"), self.calculate(jobs))

    def test_results_that_basic_programs_take_to_be_exact(self) -> None:
        cases = {(POW, 2, 10): 1024, (POW, -3, 3): -27, (POW, -2, 11): -2048, (POW, 0, 0): 1, (POW, 0, 20): 0,
                 (POW, 2, -2): 0.25, (POW, 81, 0.5): 9, (SQRT, 144, 0): 12, (SQRT, 0, 0): 0, (COS, 0, 0): 1, (SIN, 0, 0): 0,
                 (EXP, 0, 0): 1, (LOG, 1, 0): 0, (LOG10, 1000, 0): 3, (ACOS, 1, 0): 0}  # fmt: skip
        for form in FORMATS:
            self.assertEqual([form.unpack(o.result) for o in self.sums(form, list(cases), 1)], list(cases.values()))

    def test_the_ends_of_the_range(self) -> None:
        large, small, by_zero = self.sums(FFP, [(MUL, 2.0**40, -(2.0**40)), (MUL, 2.0**-40, 2.0**-40), (DIV, 1, 0)])
        self.assertEqual((large.result[:4], large.overflow, by_zero.overflow), (b"\xff" * 4, True, True))
        self.assertEqual((small.integer(), small.zero, small.overflow), (0, True, False))
        inf = math.inf
        for form, least, most in ((SINGLE, 2.0**-149, 2.0**127), (DOUBLE, 2.0**-1074, 2.0**1023)):
            cases = {(MUL, most, 2): inf, (DIV, -1, 0): -inf, (DIV, 1, inf): 0, (ADD, least, least): 2 * least,
                     (MUL, 3 * least, 0.5): 2 * least, (MUL, least, 0.5): 0, (DIV, 0, 0): math.nan,
                     (SUB, inf, inf): math.nan}  # fmt: skip
            results = [form.unpack(o.result) for o in self.sums(form, list(cases))]
            self.assertEqual([repr(x) for x in results], [repr(float(x)) for x in cases.values()])

    def test_conversions_and_the_second_result_of_sincos(self) -> None:
        x = FFP.rounded(-0.7)
        outcomes = self.calculate([(1, TIEEE, FFP.pack(x)), (1, FIEEE, SINGLE.pack(x)), (5, TIEEE, DOUBLE.pack(x)),
                                   (5, FIEEE, SINGLE.pack(x)), (1, SINCOS, FFP.pack(x)), (3, SINCOS, SINGLE.pack(x))])  # fmt: skip
        self.assertEqual([f.unpack(o.result) for f, o in zip((SINGLE, FFP, SINGLE, DOUBLE), outcomes)], [x] * 4)
        for form, outcome in zip(FORMATS, outcomes[4:]):
            self.assertLess(max(form.error(outcome.result, math.sin(x)), form.error(outcome.second, math.cos(x))), 1)


if __name__ == "__main__":
    unittest.main()
