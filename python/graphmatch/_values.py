"""Python's values as text, spelt as the readers of files spell them."""
from __future__ import annotations

import math
import numbers
import unicodedata
from decimal import Decimal
from typing import Any

NUMBERS = (numbers.Real, Decimal)


def plain(value: Any) -> Any:
    """A NumPy scalar as Python's own. A float32 keeps the digits that it prints, as in a file."""
    if getattr(value, "ndim", None) != 0 or not hasattr(value, "dtype"):
        return value
    kind = getattr(value.dtype, "kind", "")
    return float(str(value)) if kind == "f" else value.item() if kind in ("b", "i", "u") else value


def is_missing(value: Any) -> bool:
    return value is None or isinstance(value, NUMBERS) and value != value


def text_of(value: Any) -> str:
    """Numbers that Python calls equal, such as 1 and 1.0, get one text, as do the Unicode forms of a letter."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if not isinstance(value, NUMBERS):
        return unicodedata.normalize("NFC", str(value))
    if abs(value) != math.inf and value == math.floor(value):
        return str(math.floor(value))
    text = repr(float(value))
    return str(value) if isinstance(value, Decimal) and Decimal(text) != value else text


def labels_in(value: Any) -> list[str]:
    """A list or a set is several labels, and a missing value is none."""
    if type(value) is str:  # by far the commonest
        return [unicodedata.normalize("NFC", value)] if value else []
    values = map(plain, value if isinstance(value, (list, set, frozenset)) else [value])
    return [text for one in values if not is_missing(one) and (text := text_of(one))]


def attribute_of(value: Any) -> tuple[str, str] | None:
    """The text and the type of a value that the solver can hold."""
    value = plain(value)
    if is_missing(value) or not isinstance(value, (str, *NUMBERS)):
        return None
    return text_of(value), "text" if isinstance(value, str) else "boolean" if isinstance(value, bool) else "real"
