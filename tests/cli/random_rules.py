"""Random BL rules as trees, with rewrites that keep their meaning and edits that may not."""
import math
import operator
from fractions import Fraction

COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
FIGURES = ["0", "1", "2", "3", "5", "10", "0.5", "0.25", "2.5", "7", "12", "100"]
CATEGORIES = ["a", "b", "c"]
TYPES = {
    "x": {},
    "y": {},
    "n": {"type": "integer"},
    "m": {"step": "0.25"},
    "flag": {"type": "boolean"},
    "kind": {"type": "enum", "values": CATEGORIES},
    "label": {"type": "enum"},
}
NUMBERS = ["x", "y", "n", "m"]


def half_away(value, places=0):
    scale = 10**places
    size = Fraction(math.floor(abs(value) * scale + Fraction(1, 2)), scale)
    return size if value >= 0 else -size


FUNCTIONS = {
    "min": min,
    "max": max,
    "abs": abs,
    "floor": lambda value: Fraction(math.floor(value)),
    "ceil": lambda value: Fraction(math.ceil(value)),
    "round": lambda value, places: half_away(value, int(places)),
}
STRICT = {
    **COMPARISONS,
    **FUNCTIONS,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda a, b: a / b if b else None,
    "not": operator.not_,
}


def figure(text):
    return ("value", Fraction(text), str(text))


def run(tree, inputs):
    """The value of a tree, or None."""
    kind, *rest = tree
    if kind == "value":
        return rest[0]
    if kind == "name":
        return inputs[rest[0]]
    first = run(rest[0], inputs)
    if first is None or kind == "let":
        return first
    if kind == "if":
        return run(rest[1] if first else rest[2], inputs)
    if kind in ("and", "or"):
        return first if first == (kind == "or") else run(rest[1], inputs)
    others = [run(operand, inputs) for operand in rest[1:]]
    return None if None in others else STRICT[kind](first, *others)


def spell(tree, bindings=None):
    """BL for a tree. A "let" node becomes an entry of `bindings`, shared with its equals."""
    kind, *rest = tree
    if kind in ("value", "name"):
        return rest[-1]
    parts = [spell(operand, bindings) for operand in rest]
    if kind == "let":
        if bindings is None:
            return parts[0]
        return bindings.setdefault(parts[0], f"part{len(bindings)}")
    if kind == "if":
        return "(if {} then {} else {})".format(*parts)
    if kind == "not":
        return f"(not {parts[0]})"
    if kind in FUNCTIONS:
        return f"{kind}({', '.join(parts)})"
    return f"({parts[0]} {kind} {parts[1]})"


def program(tree, names):
    bindings = {}
    result = spell(tree, bindings)
    lines = [f"let {name} = <input>" for name in names]
    lines += [f"let {name} = {text}" for text, name in bindings.items()]
    return "\n".join([*lines, f"let result = {result}", ""])


class Generator:
    def __init__(self, chance):
        self.chance = chance
        self.numbers = chance.sample(NUMBERS, chance.choice([1, 1, 2, 2, 3]))
        self.others = [name for name in ("flag", "kind", "label") if chance.random() < 0.25]
        self.names = self.numbers + self.others
        self.rounds = chance.random() < 0.2
        self.multiplies = not self.rounds and chance.random() < 0.2

    def figure(self):
        return figure(self.chance.choice(FIGURES))

    def name(self):
        return ("name", self.chance.choice(self.numbers))

    def number(self, depth):
        chance = self.chance
        if depth <= 0:
            return self.name() if chance.random() < 0.6 else self.figure()
        kinds = ["if", "if", "if", "+", "+", "-", "scale", "min", "max", "abs", "let", "partial"]
        kind = chance.choice(kinds + ["rounding"] * 3 * self.rounds + ["*", "/"] * self.multiplies)
        first = self.number(depth - chance.choice([1, 1, 2]))
        if kind == "if":
            return ("if", self.condition(depth - 1), first, self.number(depth - 1))
        if kind == "partial":
            return ("if", self.condition(0), first, ("value", None, "undefined"))
        if kind == "scale":
            return (chance.choice("**/"), first, figure(chance.choice(FIGURES[1:])))
        if kind == "rounding":
            function = chance.choice(["floor", "ceil", "round"])
            return (function, first, *[figure(chance.choice("01"))] * (function == "round"))
        if kind in ("abs", "let"):
            return (kind, first)
        return (kind, first, self.number(0 if kind in "*/" else depth - 2))

    def condition(self, depth):
        chance = self.chance
        if depth > 0 and chance.random() < 0.3:
            kind = chance.choice(["and", "or", "not"])
            return (kind, *[self.condition(depth - 1) for _ in range(1 if kind == "not" else 2)])
        if self.others and chance.random() < 0.4:
            name = chance.choice(self.others)
            category = chance.choice(CATEGORIES)
            other = ("value", category, f'"{category}"')
            if {"kind", "label"} <= set(self.others) and chance.random() < 0.2:
                other = ("name", "kind")
            test = (chance.choice(["==", "!="]), ("name", name), other)
            return ("name", name) if name == "flag" else test
        left = self.name() if chance.random() < 0.7 else self.number(min(depth, 1))
        right = self.figure() if chance.random() < 0.85 else self.name()
        return (chance.choice(["<", "<=", ">", ">="] * 3 + ["==", "!="]), left, right)

    def point(self):
        chance, point = self.chance, {}
        for name in self.numbers:
            value = Fraction(chance.choice(FIGURES)) * chance.choice([1, 1, 1, -1, 2, 4])
            value += Fraction(chance.choice(["0", "0", "0", "0.01", "-0.01", "0.25", "1", "-1"]))
            step = {"n": 1, "m": Fraction(1, 4)}.get(name)
            point[name] = Fraction(value // step * step) if step else value
        point["flag"] = chance.random() < 0.5
        point["kind"] = chance.choice(CATEGORIES)
        point["label"] = chance.choice([*CATEGORIES, "unheard of"])
        return point


def equivalents(kind, *rest):
    """Other ways to write a node, which also lack a value exactly where it does."""
    a, b = (*rest, None)[:2]
    zero = figure("0")
    if kind in COMPARISONS:
        return [(MIRRORED[kind], b, a), ("not", (OPPOSITE[kind], a, b))]
    if kind == "if":
        return [("if", ("not", a), rest[2], b), ("let", (kind, *rest))]
    if kind in ("and", "or"):
        other = "or" if kind == "and" else "and"
        return [("not", (other, ("not", a), ("not", b)))]
    if kind in ("min", "max"):
        chosen = ("if", ("<" if kind == "min" else ">=", a, b), a, b)
        other = "max" if kind == "min" else "min"
        return [(kind, b, a), chosen, ("-", ("+", a, b), (other, a, b))]
    if kind in ("floor", "ceil"):
        other = "ceil" if kind == "floor" else "floor"
        shifted = ("-", (kind, ("+", a, figure("3"))), figure("3"))
        return [("-", zero, (other, ("-", zero, a))), shifted]
    if kind == "round":
        return [("-", zero, (kind, ("-", zero, a), b))]
    if kind == "abs":
        return [("max", a, ("-", zero, a))]
    if kind in "+-*/" and a[0] == "if":
        return [("if", a[1], (kind, a[2], b), (kind, a[3], b))]
    if kind in "*/" and a[0] in "+-":
        return [(a[0], (kind, a[1], b), (kind, a[2], b))]
    return [(kind, b, a)] if kind in "+*" else []


def rewrite(tree, chance):
    kind, *rest = tree
    if kind in ("value", "name"):
        return tree
    rest = [rewrite(operand, chance) for operand in rest]
    options = equivalents(kind, *rest)
    return chance.choice(options) if options and chance.random() < 0.5 else (kind, *rest)


def mutate(tree, chance):
    """The tree with one node changed."""
    kind, *rest = tree
    swaps = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "+": "-"}
    swaps.update({"min": "max", "max": "min", "floor": "ceil", "and": "or", "or": "and"})
    if kind == "value" and isinstance(rest[0], Fraction):
        return figure(chance.choice(FIGURES))
    if kind in ("value", "name"):
        return tree
    if kind in swaps and chance.random() < 0.35:
        return (swaps[kind], *rest)
    index = 0 if kind == "round" else chance.randrange(len(rest))
    return (kind, *rest[:index], mutate(rest[index], chance), *rest[index + 1 :])
