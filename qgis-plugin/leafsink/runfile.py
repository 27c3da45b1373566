"""Writes run files, and never over one that the user may have edited. Needs nothing of QGIS."""

import itertools
import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Dict, List, Optional

from .program import Failure


def section(name: str, keys: Dict[str, object]) -> str:
    """Returns a section without the keys that are None, or nothing if none is left."""
    # JSON's strings, numbers and lists are also TOML's.
    lines = [
        f"{key} = {json.dumps(value, ensure_ascii=False)}\n"
        for key, value in keys.items()
        if value is not None
    ]
    return f"\n[{name}]\n" + "".join(lines) if lines else ""


def save(file: Path, text: str) -> Path:
    """Writes the file, or one with a number in its name if that holds something else."""
    content = text.encode("utf-8")
    numbered = (file.with_name(f"{file.stem}-{n}{file.suffix}") for n in itertools.count(2))
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        target = next(
            path
            for path in itertools.chain([file], numbered)
            if not path.exists() or (path.is_file() and path.read_bytes() == content)
        )
        if not target.exists():
            target.write_bytes(content)
    except OSError as e:
        raise Failure(f"{file} cannot be written: {e.strerror}. Choose another folder.") from None
    return target


@dataclass(frozen=True)
class Choices:
    """The choices of method that the tools offer as fields. `leaf_loss` is a share."""

    shading: bool
    soil_capacity_mm: Optional[float]
    leaf_loss: float
    species: List[str]

    def deposition(self) -> Dict[str, object]:
        return {"shading": self.shading, "soil_capacity_mm": self.soil_capacity_mm}

    def scenario(self) -> str:
        species = [int(name) if name.isdecimal() else name for name in self.species]
        keys: Dict[str, object] = {"leaf_loss": self.leaf_loss, "species": species or None}
        return section("scenario.loss", keys) if self.leaf_loss else ""

    def applied_to(self, fetched: str) -> str:
        """Changes the text that `fetch` wrote, only where the choices differ from its own."""
        if not self.shading or self.soil_capacity_mm is not None:
            lines = section("deposition", self.deposition()).partition("]\n")[2]
            fetched, found = re.subn(r"(?m)^shading = .*\n(# soil_capacity.*\n)?", lines, fetched)
            if found != 1:
                raise Failure("The plugin and the program differ. Install both from one release.")
        return fetched + self.scenario()
