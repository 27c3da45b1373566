"""The lists of states and counties, from the outlines that the program has built in."""

import gzip
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Dict, List, Optional

from qgis.core import QgsProcessingContext, QgsProcessingParameterEnum

from .algorithm import Algorithm, Values
from .program import Failure

_NO_STATE = "(none)"
_NO_COUNTY = "(the whole state)"


@dataclass(frozen=True)
class Place:
    """A state by its postal code, and perhaps one county by its FIPS code."""

    state: str
    county: Optional[str] = None


def _rows(name: str) -> List[List[str]]:
    """Returns each outline's FIPS code, state and name."""
    with gzip.open(Path(__file__).with_name(name), "rt", encoding="utf-8") as lines:
        return [line.split("\t", 3)[:3] for line in lines]


@lru_cache(maxsize=None)
def _states() -> Dict[str, str]:
    return dict(sorted((name, state) for _, state, name in _rows("states.tsv.gz")))


@lru_cache(maxsize=None)
def _counties() -> Dict[str, Place]:
    rows = sorted((state, name, fips) for fips, state, name in _rows("counties.tsv.gz"))
    named = Counter((state, name) for state, name, _ in rows)
    return {
        f"{state}: {name}" + (f" ({fips})" if named[state, name] > 1 else ""): Place(state, fips)
        for state, name, fips in rows
    }


def declare(algorithm: Algorithm) -> None:
    for name, title, options, tip in (
        ("STATE", "State", [_NO_STATE, *_states()], "One of the contiguous states."),
        ("COUNTY", "County", [_NO_COUNTY, *_counties()], "Type a postal code to jump to a state."),
    ):
        choice = QgsProcessingParameterEnum(name, title, options, defaultValue=options[0])
        choice.setUsesStaticStrings(True)
        algorithm.add(choice, tip)


def chosen(algorithm: Algorithm, values: Values, context: QgsProcessingContext) -> Optional[Place]:
    """Returns the county if one is chosen, or else the state, or else None."""
    texts = {}
    for name in ("STATE", "COUNTY"):
        texts[name] = algorithm.parameterAsString(values, name, context)
        if texts[name] not in algorithm.parameterDefinition(name).options():
            raise Failure(f'"{texts[name]}" is not in the list for {name}. Choose it again.')
    state, county = _states().get(texts["STATE"]), _counties().get(texts["COUNTY"])
    if state and county and county.state != state:
        raise Failure(f'{texts["COUNTY"]} is not in {texts["STATE"]}. Choose one of its counties.')
    return county or (Place(state) if state else None)
