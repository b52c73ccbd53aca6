"""The rule in commission.md, as a payroll system might have it."""
from fractions import Fraction


def commission(sales: Fraction) -> Fraction:
    if sales <= 10_000:
        return Fraction(0)
    if sales <= 50_000:
        return sales * Fraction("0.04")
    return sales * Fraction("0.06")
