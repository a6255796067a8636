"""All that the package offers beside the functions of the notation."""

from algebroid_launcher import language_server

from ._calls import formula
from ._certainty import Answer, answer, certainty, is_generic
from ._errors import AlgebroidError, AlgebroidWarning, ProbableWarning
from ._limits import limits
from ._magic import load_ipython_extension
from ._objects import Curve, Formula, Ideal, Object, Opaque, Record, Table, ValueSet
from ._programs import run
from ._types import Order, Value

__all__ = [
    "AlgebroidError",
    "AlgebroidWarning",
    "Answer",
    "Curve",
    "Formula",
    "Ideal",
    "Object",
    "Opaque",
    "Order",
    "ProbableWarning",
    "Record",
    "Table",
    "Value",
    "ValueSet",
    "answer",
    "certainty",
    "formula",
    "is_generic",
    "language_server",
    "limits",
    "load_ipython_extension",
    "run",
]
