"""The results that are not plain data. A child process holds them, and they never change."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeVar, overload

from . import _arguments, _calls, _marks
from ._errors import AlgebroidError
from ._recipes import Place

if TYPE_CHECKING:
    from ._types import FormulaLike

Self = TypeVar("Self")


class Object(_marks.Marked):
    """A result of the notation. It shows in a notebook as it does in Algebroid's own, and can be pickled.

    `repr` is its text on one line, and `str` what a terminal shows. `kind` is its type in the notation.
    """

    kind: str
    _place: Place
    # NumPy leaves `n * I` to the object.
    __array_ufunc__ = None

    def _ask(self, wanted: str) -> Any:
        # In brackets it is evaluated: a curve finds its branches, and a function would turn into its polynomial.
        tree = ["object", 0] if self.kind == "function" else ["group", ["object", 0]]
        return _calls.evaluate(tree, _arguments.Arguments(True, [self._place]), _calls.NONE, wanted)

    def _field(self, name: str) -> Any:
        if not name.startswith("_"):
            try:
                arguments = _arguments.Arguments(True, [self._place])
                return _calls.evaluate(["field", ["object", 0], name], arguments, _calls.NONE)
            except AlgebroidError as error:
                if error.code not in ("unknown-name", "wrong-type", "syntax"):
                    raise
        raise AttributeError(f"this {type(self).__name__} has no field {name!r}")

    def __repr__(self) -> str:
        return str(self._ask("text"))

    def __str__(self) -> str:
        return str(self._ask("layout"))

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        return dict(self._ask("view"))

    def _repr_pretty_(self, printer: Any, is_cycle: bool) -> None:
        printer.text(str(self) if len(printer.stack) == 1 else repr(self))

    def _repr_html_(self) -> str | None:
        return self._repr_mimebundle_().get("text/html")

    def _repr_latex_(self) -> str | None:
        return self._repr_mimebundle_().get("text/latex")

    def _latex_(self) -> str:
        """For Sage's `latex`, which may put more on the line of a closing comment."""
        source = str(_calls.call("latex", [self], _calls.NONE))
        return source + "\n" if "\n%" in source else source

    def to_json(self) -> Any:
        """Its value as `algebroid run --json` gives it, in dicts and lists."""
        line = json.loads(self._ask("json"))
        _marks.report(_marks.of(line["certainty"] == "probable", "generic" in line), [])
        return line["value"]

    def __copy__(self: Self) -> Self:
        return self

    def __deepcopy__(self: Self, memo: object) -> Self:
        return self


def _holds(operator: str, left: object, right: object) -> bool:
    return bool(_calls.operate(operator, left, right))


def _equal(left: Object, right: object) -> Any:
    """Things of different types are unequal in Python, where the notation refuses to compare them."""
    try:
        return _holds("==", left, right)
    except AlgebroidError as error:
        if error.code != "wrong-type":
            raise
        return NotImplemented


def _hash_of_values(of: Object) -> int:
    """Equal value sets have the same conductor. Nobody sees it, so it does not warn."""
    token = _marks.noted.set([])
    try:
        return hash(_calls.call("conductor", [of], _calls.NONE))
    finally:
        _marks.noted.reset(token)


class _Module(Object):
    """An ideal, or a curve that stands for its local ring."""

    def __add__(self, other: _Module) -> Ideal:
        return _ideal("+", self, other)

    def __mul__(self, other: _Module | FormulaLike) -> Ideal:
        return _ideal("*", self, other)

    def __rmul__(self, other: FormulaLike) -> Ideal:
        return _ideal("*", other, self)

    def __truediv__(self, other: FormulaLike) -> Ideal:
        return _ideal("/", self, other)

    def __pow__(self, exponent: int) -> Ideal:
        return _ideal("^", self, exponent)

    def __and__(self, other: _Module) -> Ideal:
        ideal: Ideal = _calls.call("intersect", [self, other], _calls.NONE)
        return ideal

    def __contains__(self, element: object) -> bool:
        return _holds("in", element, self)

    def __le__(self, other: _Module) -> bool:
        return _holds("<=", self, other)

    def __lt__(self, other: _Module) -> bool:
        return _holds("<", self, other)

    def __ge__(self, other: _Module) -> bool:
        return _holds(">=", self, other)

    def __gt__(self, other: _Module) -> bool:
        return _holds(">", self, other)

    def __eq__(self, other: object) -> Any:
        return _equal(self, other) if isinstance(other, _Module) else NotImplemented


def _ideal(operator: str, left: object, right: object) -> Ideal:
    ideal: Ideal = _calls.operate(operator, left, right)
    return ideal


class Curve(_Module):
    """A reduced curve germ, with its field and coordinates. Among ideals it stands for its local ring.

    `==` holds for curves that were written alike, and refuses others: ask `equisingular`, or compare their `values`.
    """

    @property
    def dimension(self) -> int:
        """That of the space which it lies in."""
        return int(self._field("dimension"))

    @property
    def characteristic(self) -> int:
        return int(self._field("characteristic"))

    @property
    def point(self) -> tuple[Any, ...]:
        """Where the germ is taken. A point at infinity has homogeneous coordinates."""
        try:
            point: tuple[Any, ...] = self._field("point")
        except AttributeError:
            point = (0,) * self.dimension
        return point

    def __hash__(self) -> int:
        return hash(repr(self).partition("  # ")[0])


class Ideal(_Module):
    """A fractional ideal: `I + J`, `I * J`, `I & J`, `I ** n`, `f * I`, `I / f`, `f in I`, `I <= J` and `I == J`."""

    __hash__ = _hash_of_values


class ValueSet(Object):
    """The values of an ideal: `a in S`, `S == T`, `S + a` and `S - a`. It can be the key of a dict."""

    def __contains__(self, value: object) -> bool:
        return _holds("in", value, self)

    def __add__(self, value: int | Sequence[float]) -> ValueSet:
        shifted: ValueSet = _calls.operate("+", self, value)
        return shifted

    __radd__ = __add__

    def __sub__(self, value: int | Sequence[float]) -> ValueSet:
        shifted: ValueSet = _calls.operate("-", self, value)
        return shifted

    def __eq__(self, other: object) -> Any:
        return _equal(self, other) if isinstance(other, ValueSet) else NotImplemented

    __hash__ = _hash_of_values


class _Operand(Object):
    """What the notation's arithmetic may apply to. A result that is a rational is an `int` or a `Fraction`."""

    def __add__(self, other: object) -> Any:
        return _calls.operate("+", self, other)

    def __radd__(self, other: object) -> Any:
        return _calls.operate("+", other, self)

    def __sub__(self, other: object) -> Any:
        return _calls.operate("-", self, other)

    def __rsub__(self, other: object) -> Any:
        return _calls.operate("-", other, self)

    def __mul__(self, other: object) -> Any:
        return _calls.operate("*", self, other)

    def __rmul__(self, other: object) -> Any:
        return _calls.operate("*", other, self)

    def __truediv__(self, other: object) -> Any:
        return _calls.operate("/", self, other)

    def __rtruediv__(self, other: object) -> Any:
        return _calls.operate("/", other, self)

    def __pow__(self, exponent: object) -> Any:
        return _calls.operate("^", self, exponent)

    def __neg__(self) -> Any:
        return _calls.operate("negated", self)

    def __pos__(self: Self) -> Self:
        return self

    def _terms(self) -> Any:
        # The other system has no place for a mark.
        _marks.report(self._marks, [])
        return self._ask("terms")

    def to_sympy(self, *symbols: Any) -> Any:
        """The formula in SymPy, with the given symbols where their names occur. Over GF(p) it is a `Poly`."""
        from . import _to_sympy

        return _to_sympy.converted(self._terms(), symbols)

    def to_sage(self, ring: Any = None) -> Any:
        """The formula in Sage: in `ring`, which may be `SR`, or else in a ring of its own variables over its field."""
        from . import _to_sage

        return _to_sage.converted(self._terms(), ring)


class Formula(_Operand):
    """A polynomial, quotient, form, element or series, an algebraic number or a residue.

    `==` compares as the notation does, so `x * (x + 1) == x**2 + x`.
    """

    def __eq__(self, other: object) -> Any:
        return _equal(self, other)

    def __hash__(self) -> int:
        """A variable can be a key, as in `subs(f, {x: 1})`. Other formulas are equal in too many ways."""
        name = repr(self).partition("  # ")[0]
        if not name.isidentifier():
            raise TypeError("of all formulas, only a variable is hashable")
        return hash(name)

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _sage_(self) -> Any:
        return self.to_sage()


class Opaque(_Operand):
    """Any other result, such as a graph, a plot or a program's function. Its fields in the notation are attributes."""

    def __getattr__(self, name: str) -> Any:
        return self._field(name)

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        if self.kind != "function":
            raise TypeError(f"this {self.kind} is not a function")
        return _calls.call(self, arguments, options)


class Record(Object, Mapping[str, Any]):
    """Named results, as `r.milnor` or `r["milnor"]`. A field named `values` hides the method of that name."""

    kind = "record"
    values: Any

    def __init__(self, fields: dict[str, Any]) -> None:
        self._by_name = fields
        vars(self).update((name, field) for name, field in fields.items() if name not in ("kind", "keys", "items"))

    def __getitem__(self, name: str) -> Any:
        try:
            # Some records have more fields than they show.
            return self._by_name[name] if name in self._by_name else self._field(str(name))
        except AttributeError:
            raise KeyError(name) from None

    def __getattr__(self, name: str) -> Any:
        return self._field(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_name)

    def __len__(self) -> int:
        return len(self._by_name)


class _Row(tuple[Any, ...]):
    # pandas takes the columns from here.
    _fields: tuple[str, ...]


class Table(Object, Sequence[tuple[Any, ...]]):
    """Rows under a `header`, which may be empty. `pandas.DataFrame(table)` works, and `to_pandas` keeps the marks."""

    kind = "table"

    def __init__(self, header: Iterable[str], rows: Iterable[tuple[Any, ...]]) -> None:
        self.header, self.rows = tuple(header), tuple(rows)

    def __len__(self) -> int:
        return len(self.rows)

    @overload
    def __getitem__(self, index: int) -> tuple[Any, ...]: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[tuple[Any, ...]]: ...
    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice) or not self.header:
            return self.rows[index]
        row = _Row(self.rows[index])
        row._fields = self.header
        return row

    def __eq__(self, other: object) -> Any:
        return (self.header, self.rows) == (other.header, other.rows) if isinstance(other, Table) else NotImplemented

    def to_pandas(self) -> Any:
        """A `DataFrame`, whose `attrs` hold the `certainty` and whether it is `generic`."""
        import pandas

        frame = pandas.DataFrame(list(self.rows), columns=list(self.header) or None)
        frame.attrs["certainty"] = "probable" if self._marks & _marks.PROBABLE else "exact"
        frame.attrs["generic"] = bool(self._marks & _marks.GENERIC)
        return frame


class Listing(_marks.Marked, list[Any]):
    """A list that shows as the table or matrix that it is in the notation, until it is changed."""

    def __init__(self, entries: Iterable[Any] = (), whole: Object | None = None) -> None:
        super().__init__(entries)
        self._object, self._entries = whole, _frozen(self)
        self._marks = whole._marks if whole else 0

    def _whole(self) -> Object | None:
        return self._object if _frozen(self) == self._entries else None

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        return whole._repr_mimebundle_() if (whole := self._whole()) else {}

    def _repr_pretty_(self, printer: Any, is_cycle: bool) -> None:
        whole = self._whole() if len(printer.stack) == 1 else None
        printer.text(str(whole) if whole else repr(self))


class Point(_marks.Marked, tuple[Any, ...]):
    """Homogeneous coordinates, which must not come back as those of a point in space."""

    _object: Object

    def _whole(self) -> Object:
        return self._object

    def _repr_pretty_(self, printer: Any, is_cycle: bool) -> None:
        printer.text(repr(self._object))


def _frozen(value: object) -> object:
    if isinstance(value, Object):
        return value._place[0].key, value._place[1]
    if isinstance(value, (list, tuple)):
        return [_frozen(entry) for entry in value]
    return value


FORMULAS = ("polynomial", "quotient", "form", "element", "series", "integer series", "Puiseux series", "reduction")
CLASSES: dict[str, type[Object]] = {
    "curve": Curve,
    "ideal": Ideal,
    "value set": ValueSet,
    **dict.fromkeys((*FORMULAS, "algebraic number", "residue"), Formula),
}


def of_kind(kind: str) -> Object:
    made = CLASSES.get(kind, Opaque)()
    made.kind = kind
    return made
