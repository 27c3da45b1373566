#!/usr/bin/python3
"""Times leafsink beside a GDAL script on a synthetic full-size workload that it keeps in FOLDER."""

import argparse
import random
import time
import tomllib
from pathlib import Path

from cmaq import GRIDDESC
from timing import ROOT, Command, arguments, compare, measure, warm_up

TEN_TIMES = "WA,OR,CA,ID,NV,AZ,UT,MT,WY,CO,NM,ND,SD,NE,KS,OK"


def workload(args: argparse.Namespace, name: str, states: str) -> Path:
    folder: Path = args.folder / (f"{name}-small" if args.small else name)
    inputs = folder / "synthetic-inputs"
    if not (inputs / "synthetic.toml").exists():
        size = [] if args.small else ["--full-size"]
        measure([args.leafsink, "demo", *size, "--states", states, "--out", folder])
    return inputs


def granules(inputs: Path) -> Path:
    folder = inputs.parent / "granules"
    if len(list(folder.glob("*.hdf"))) != len(list(inputs.glob("lai/*.tif"))):
        measure([ROOT / "bench/granules.py", inputs / "lai", folder])
    return folder


def species_tables(folder: Path, count: int) -> list[Path]:
    """Writes tables that no earlier run has seen."""
    table = (ROOT / "config/species/california.csv").read_text(encoding="utf-8")
    files = [folder / f"synthetic_species_{i}.csv" for i in range(count)]
    for file in files:
        file.write_text(table.replace("0.51", f"0.4{time.time_ns()}"), encoding="utf-8")
    return files


def other_formats(inputs: Path) -> list[Path]:
    formats = {
        inputs.parent / "striped.tif": "-co COMPRESS=LZW",
        inputs.parent / "erdas.img": "-of HFA -co USE_SPILL=YES",
    }
    for file, options in formats.items():
        if not file.exists():
            measure(["gdal_translate", *options.split(), inputs / "synthetic_nlcd.tif", file])
    return list(formats)


def velocities(args: argparse.Namespace, run_file: Path) -> dict[str, Command]:
    """Returns the commands that write July and the whole year on CMAQ's grid."""
    grid = args.folder / "GRIDDESC"
    grid.write_text(GRIDDESC, encoding="utf-8")
    start = tomllib.loads(run_file.read_text(encoding="utf-8"))["period"]["start"]
    july = [f"--set=period.start={start.year}-07-01", f"--set=period.end={start.year}-07-31"]
    out = args.folder / "velocities/vd.nc"
    whole: Command = [args.leafsink, "velocities", run_file, "--like", grid, "--out", out]
    return {"velocities at 12 km, July": [*whole, *july], "velocities at 12 km, year": whole}


def year(args: argparse.Namespace) -> None:
    """Times the demo's year beside its midday run, which has the same grid and plots."""
    demos: dict[str, Command] = {"midday": ["demo"], "year": ["demo", "--year"]}
    cases: dict[str, Command] = {}
    for name, demo in demos.items():
        measure([args.leafsink, *demo, "--out", args.folder / name])
        run_file = args.folder / name / "synthetic-inputs/synthetic.toml"
        cases[f"demo, {name}"] = [args.leafsink, "run", run_file, "--fresh"]
    for setting in ("deposition.shading=true", "weather.aerodynamic_resistance_s_m=20"):
        cases[f"  {setting.split('.')[1]}"] = [*cases["demo, year"], "--set", setting]
    cases |= velocities(args, args.folder / "year/synthetic-inputs/synthetic.toml")
    warm_up(cases["demo, midday"])
    compare({name: [command] * args.repeats for name, command in cases.items()}, ratios=False)


def trees(args: argparse.Namespace) -> None:
    """Times counting every tree beside the built-in table, and a scenario beside a species swap."""
    inputs = workload(args, "california", "CA")
    run: Command = [args.leafsink, "run", inputs / "synthetic.toml", "--out", args.folder / "ours"]
    cold: Command = [*run, "--fresh"]
    generic: Command = [*cold, '--set=species.table=["built-in","generic"]']
    warm_up(cold)
    compare(
        {
            "cold, built-in table": [cold] * args.repeats,
            "cold, with the generic table": [generic] * args.repeats,
        }
    )
    dieoff: Command = [*run, "--set=scenario.dieoff.species=122"]
    # No earlier run has seen these losses.
    losses = [random.uniform(0.1, 0.9) for _ in range(args.repeats)]
    tables = species_tables(args.folder, args.repeats)
    measure(run)
    compare(
        {
            "another species table": [[*run, "--species", file] for file in tables],
            "another scenario": [
                [*dieoff, f"--set=scenario.dieoff.leaf_loss={loss}"] for loss in losses
            ],
        }
    )


def midday(args: argparse.Namespace) -> None:
    folder, repeats = args.folder, args.repeats
    inputs = workload(args, "california", "CA")
    hdf = granules(inputs)
    run: Command = [args.leafsink, "run", inputs / "synthetic.toml", "--out", folder / "ours"]
    cold: Command = [*run, "--fresh"]
    baseline: Command = [ROOT / "bench/baseline.py", inputs, folder / "ours", folder / "gdal"]
    warm_up(cold)
    tables = species_tables(folder, repeats)
    compare(
        {
            "GDAL baseline": [baseline] * repeats,
            "cold": [cold] * repeats,
            "another species table": [[*run, "--species", file] for file in tables],
        }
    )
    screened: Command = [*cold, "--set", f"lai.files={hdf}/*.hdf", "--set", "lai.quality=good"]
    measure(screened)
    compare(
        {
            "GDAL baseline, granules with QC": [[*baseline, hdf]] * repeats,
            "cold, LAI as HDF4 granules with QC": [screened] * repeats,
        }
    )
    for file in other_formats(inputs) if args.formats else []:
        other: Command = [*cold, "--set", f"land_cover.files={file}"]
        compare({f"cold, land cover {file.name}": [other]})
    if args.ten_times:
        west = workload(args, "west", TEN_TIMES) / "synthetic.toml"
        compare({"cold, ten times the area": [[args.leafsink, "run", west, "--fresh"]]})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ten-times", action="store_true", help="also ten times the area")
    parser.add_argument("--formats", action="store_true", help="also striped GeoTIFF and .img")
    parser.add_argument("--year", action="store_true", help="only a year of hourly weather")
    parser.add_argument("--trees", action="store_true", help="only every tree, and a scenario")
    args = arguments(parser)
    (year if args.year else trees if args.trees else midday)(args)


if __name__ == "__main__":
    main()
