"""Reads formulas and their claimed values as JSON, and prints each row at which Python's parser and mpmath differ."""

import ast
import json
import operator
import re
import sys
from collections.abc import Callable
from functools import partial

import mpmath as mp

mp.mp.prec = 1200
# A smaller sum is what rounding leaves of 0. No port holds a larger value.
NOISE, BEYOND = mp.mpf(2) ** -1000, mp.mpf(2) ** 60


def add(a: mp.mpf, b: mp.mpf) -> mp.mpf:
    return mp.chop(a + b, NOISE * max(abs(a), abs(b))) if a and b else a + b


def power(base: mp.mpf, exponent: mp.mpf) -> mp.mpf:
    whole = mp.nint(exponent)
    return base ** (exponent if add(exponent, -whole) else whole)


def unit(x: mp.mpf) -> mp.mpf:
    """Exactly ±1, if it is that but for noise."""
    return x if add(abs(x), -1) else mp.sign(x)


def wave(function: Callable[[mp.mpf], mp.mpf]) -> Callable[[mp.mpf], mp.mpf]:
    return lambda x: mp.chop(function(x), NOISE) if abs(x) > 1 else function(x)


sin, cos = wave(mp.sin), wave(mp.cos)
AS_THEY_ARE = ("sqrt", "exp", "expm1", "atan", "atan2", "sinh", "cosh", "tanh", "asinh", "erf", "erfc")
FUNCTIONS: dict[str, Callable[..., mp.mpf]] = {name: getattr(mp, name) for name in AS_THEY_ARE} | {
    "abs": abs,
    "min": min,
    "max": max,
    "clamp": lambda x, low, high: min(max(x, low), high),
    "rsqrt": lambda x: 1 / mp.sqrt(x),
    "cbrt": lambda x: mp.sign(x) * mp.cbrt(abs(x)),
    "hypot": lambda *sides: mp.norm(sides),
    "pow": power,
    "exp2": lambda x: 2**x,
    "exp10": lambda x: 10**x,
    "log": lambda x: mp.log(unit(x)),
    "ln": lambda x: mp.log(unit(x)),
    "log2": lambda x: mp.log(unit(x), 2),
    "log10": lambda x: mp.log(unit(x), 10),
    "log1p": lambda x: mp.log1p(unit(x)),
    "sin": sin,
    "cos": cos,
    "tan": lambda x: sin(x) / cos(x),
    "asin": lambda x: mp.asin(unit(x)),
    "acos": lambda x: mp.acos(unit(x)),
    "sinc": lambda x: sin(mp.pi * x) / (mp.pi * x) if x else mp.mpf(1),
    "acosh": lambda x: mp.acosh(unit(x)),
    "atanh": lambda x: mp.atanh(unit(x)),
    "sigmoid": mp.sigmoid,
}
OPERATORS: dict[type, Callable[..., mp.mpf]] = {
    ast.Add: add,
    ast.Sub: lambda a, b: add(a, -b),
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: power,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


def value(node: ast.expr, names: dict[str, Callable[[], mp.mpf]]) -> mp.mpf:
    """Raises ArithmeticError where there is none."""
    match node:
        case ast.Constant(number):
            result = mp.mpf(str(number))
        case ast.Name(name):
            result = names[name]()
        case ast.UnaryOp(ast.USub(), operand):
            result = -value(operand, names)
        case ast.BinOp(left, sign, right):
            result = OPERATORS[type(sign)](value(left, names), value(right, names))
        case ast.Call(ast.Name("choose"), [ast.Compare(left, [sign], [right]), yes, no]):
            holds = OPERATORS[type(sign)](add(value(left, names), -value(right, names)), 0)
            result = value(yes if holds else no, names)
        case ast.Call(ast.Name(name), operands):
            result = FUNCTIONS[name](*(value(operand, names) for operand in operands))
        case _:
            raise SyntaxError(ast.dump(node))
    if isinstance(result, mp.mpc) or not mp.isfinite(result):
        raise ArithmeticError
    return result


def outputs(formula: str, inputs: dict[str, float]) -> list[mp.mpf] | None:
    # A name is evaluated where it is used, so a `let` on the side that is not taken needs no value.
    names: dict[str, Callable[[], mp.mpf]] = {
        name: partial(mp.mpf, it) for name, it in (inputs | {"pi": mp.pi, "e": mp.e}).items()
    }
    found = []
    for is_let, name, text in re.findall(r"(let )?(\w+) = ([^;]*)", formula):
        tree = ast.parse(text.replace("^", "**").replace("if(", "choose("), mode="eval").body
        names[name] = partial(value, tree, names)
        found += [] if is_let else [names[name]]
    try:
        return [output() for output in found]
    except ArithmeticError:
        return None


def agree(claimed: float, true: mp.mpf) -> bool:
    claimed, true = (min(max(it, -BEYOND), BEYOND) for it in (claimed, true))
    return bool(mp.almosteq(claimed, true, rel_eps=2**-50, abs_eps=2**-56))


def main() -> None:
    for case in json.load(sys.stdin):
        for operands, claimed in case["rows"]:
            true = outputs(case["formula"], dict(zip(case["inputs"], operands, strict=True)))
            if (true is None) != (claimed is None) or (true and not all(map(agree, claimed, true))):
                print(f"{case['formula']} at {operands}: {claimed}, but {mp.nstr(true, 17)}")


if __name__ == "__main__":
    main()
