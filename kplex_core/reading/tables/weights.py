"""The numbers that the cells of a table spell, with either decimal mark and any thousands separator."""

import re
from collections.abc import Collection

from kplex_core.reading.tables import cells
from kplex_core.reading.tables.table import Table
from kplex_core.wording import quoted


def parse(table: Table, spellings: Collection[str]) -> dict[str, float | None]:
    """None for what is no number."""
    comma = _has_decimal_comma(table, [text for text in spellings if re.search(r"\d[.,]|[.,]\d", text)])
    return {text: cells.parse_number(text, comma) for text in spellings}


def _has_decimal_comma(table: Table, marked: list[str]) -> bool:
    """1,5 has a decimal comma and 1.5 a point. Only 1,234 and 1.234 could be either."""
    usual, given = table.sheet.decimal_comma_usual, table.options.decimal
    telling = next((text for text in marked if not re.fullmatch(r"-?[1-9]\d{0,2}([.,]\d{3})", text)), None)
    if telling is not None:
        last = max(",.", key=telling.rfind)
        comma = (last == ",") == (telling.count(last) == 1)
    else:
        comma = usual and any("," in text for text in marked)
    comma = given == "comma" if given else comma
    unclear = telling is None and marked and (usual or "," in marked[0])
    if (given or unclear) and not any(guess.option == "decimal" for guess in table.guesses):
        mark, other = ("comma", "point") if comma else ("point", "comma")
        example = f" in {quoted(marked[0])}" if marked else ""
        table.guess("decimal", f"Which mark starts the decimals{example}?", mark, ["point", "comma"])
        if unclear:
            number = f"{cells.parse_number(marked[0], comma):g}"
            question = (
                f"Is the weight {quoted(marked[0])} the number {number}? Its mark could be decimal, or for thousands."
            )
            table.doubt(question, "decimal", mark, other, f"Read decimals after a {other}")
    return comma
