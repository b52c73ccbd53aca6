"""Tests commission.py against its documentation:

    sirna vectors commission | python3 check_commission.py
"""
import json
import sys
from fractions import Fraction

from commission import commission

vectors = json.load(sys.stdin)
failures = 0
for vector in vectors:
    sales, expected = vector["inputs"]["Sales"], vector["outputs"]["Commission"]
    paid = commission(Fraction(sales))
    if paid != Fraction(expected):
        failures += 1
        print(f"sales of {sales}: documented {expected}, but paid {float(paid)}")
print(f"{len(vectors) - failures} of {len(vectors)} vectors pass")
sys.exit(1 if failures else 0)
