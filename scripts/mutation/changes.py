"""The small changes that can be made to a module, and the rule for the code that is left alone."""

import ast
import copy
import hashlib
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div],
    ast.Div: [ast.Mult],
    ast.BitAnd: [ast.BitOr],
    ast.BitOr: [ast.BitAnd],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.GtE],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Gt: [ast.GtE, ast.LtE],
    ast.GtE: [ast.Gt, ast.Lt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
}
PAIRS = (
    "min max, minimum maximum, argmin argmax, least greatest, at_least at_most, any all, sin cos"
)
OPPOSITES = {a: b for pair in map(str.split, PAIRS.split(",")) for a, b in (pair, pair[::-1])}

# A whole number among the arguments of these is the number of decimals to print.
PRINTED = {"Step", "Column", "Fact", "Criterion", "Quantity", "named"}
DRAWN = re.compile(r"\b(Chart|Plot|Layer|Axis)\b")


@dataclass(frozen=True)
class Change:
    """The node `old` of the module at `path` becomes `new`."""

    path: Path
    old: ast.AST
    new: ast.AST
    statement: ast.stmt  # the innermost that holds it

    def __str__(self):
        place = f"{self.path}:{self.old.lineno}:{self.old.col_offset + 1}"
        return f"{place}: {ast.unparse(self.old)}  ->  {ast.unparse(self.new)}"

    def compiled(self):
        """The module's code with this change."""
        wanted, new = _place(self.old), self.new

        class Replace(ast.NodeTransformer):
            def visit(self, node):
                return new if _place(node) == wanted else self.generic_visit(node)

        tree = Replace().visit(ast.parse(self.path.read_bytes()))
        return compile(ast.fix_missing_locations(tree), str(self.path.resolve()), "exec")


def shuffled(paths, seed):
    """All the changes to these modules. An edit elsewhere does not move one in the order."""
    seen, found = Counter(), {}
    for path in paths:
        for change in _within(path, ast.parse(path.read_bytes()), None):
            text = f"{seed} {path} {ast.unparse(change.old)} {ast.unparse(change.new)}"
            seen[text] += 1
            found[hashlib.sha256(f"{text} {seen[text]}".encode()).hexdigest()[:8]] = change
    return sorted(found.items())


def _within(path, node, statement):
    if path.name == "charts.py" or _only_shows(node):
        return
    statement = node if isinstance(node, ast.stmt) else statement
    for new in _variants(node):
        yield Change(path, node, new, statement)
    for field, value in ast.iter_fields(node):
        if field in ("annotation", "returns", "decorator_list"):
            continue
        for child in value if isinstance(value, list) else [value]:
            decimals = _called(node) in PRINTED and type(getattr(child, "value", None)) is int
            if isinstance(child, ast.AST) and not decimals:
                if field == "test" and not isinstance(child, ast.Compare | ast.UnaryOp):
                    yield Change(path, child, ast.UnaryOp(ast.Not(), child), statement)
                yield from _within(path, child, statement)


def _only_shows(node):
    """Whether this is a text, a number of decimals, or the drawing of a chart."""
    if isinstance(node, ast.FunctionDef):
        return bool(node.returns and DRAWN.search(ast.unparse(node.returns)))
    if isinstance(node, ast.keyword):
        return node.arg == "decimals"
    return _called(node) == "Text" or bool(DRAWN.fullmatch(_called(node)))


def _variants(node):
    match node:
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield ast.Constant(value + 1)
        case ast.Constant(value=float(value)):
            yield ast.Constant(float(f"{1.1 * value:.6g}") or 1.0)
        case ast.UnaryOp(op=ast.Not() | ast.USub() | ast.Invert()):
            yield node.operand
        case ast.BinOp() | ast.BoolOp() | ast.AugAssign():
            yield from (_with(node, op=other()) for other in OPERATORS.get(type(node.op), ()))
        case ast.Compare(ops=ops):
            for at, op in enumerate(ops):
                for other in OPERATORS[type(op)]:
                    yield _with(node, ops=[*ops[:at], other(), *ops[at + 1 :]])
        case ast.Call(func=ast.Name(id=name)) if name in OPPOSITES:
            yield _with(node, func=_with(node.func, id=OPPOSITES[name]))
        case ast.Call(func=ast.Attribute(attr=name)) if name in OPPOSITES:
            yield _with(node, func=_with(node.func, attr=OPPOSITES[name]))


def _called(node):
    """The name of the function, if this is a call."""
    function = node.func if isinstance(node, ast.Call) else None
    return getattr(function, "id", None) or getattr(function, "attr", "")


def _with(node, **fields):
    changed = copy.copy(node)
    vars(changed).update(fields)
    return changed


def _place(node):
    return type(node), *(getattr(node, name) for name in node._attributes)
