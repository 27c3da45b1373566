"""Finds the leafsink program, and says how to start it. Needs nothing of QGIS."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Dict, List, Mapping, Optional, Sequence

WINDOWS = os.name == "nt"

_WHERE = "Settings > Options > Processing > Providers > leafsink"
_INSTALL = (
    "The plugin needs the leafsink program, which is installed separately. Unpack leafsink's"
    " release archive; the one with a runtime folder brings its own Java, and the other needs"
    f" Java 17 or later. Then choose the unpacked folder under {_WHERE}."
)

# A program started from a desktop does not get the PATH of the user's terminal.
_USUAL_FOLDERS = (
    "~/.local/bin",
    "~/bin",
    "/usr/local/bin",
    "/opt/homebrew/bin",
    "/opt/local/bin",
    "/usr/bin",
    "/bin",
)

# These point into QGIS, and would give Java and the machine's GDAL libraries of other versions.
_QGIS_LIBRARIES = (
    "PYTHONHOME",
    "PYTHONPATH",
    "LD_LIBRARY_PATH",
    "LD_PRELOAD",
    "DYLD_LIBRARY_PATH",
    "DYLD_FRAMEWORK_PATH",
    "GDAL_PAM_PROXY_DIR",
)
# On Windows QGIS puts its own GDAL first on the PATH, and that one needs these.
_QGIS_GDAL = ("GDAL_DATA", "GDAL_DRIVER_PATH", "PROJ_LIB", "PROJ_DATA")

# Those of bin/leafsink.bat. A test keeps the two alike.
JAVA_OPTIONS = (
    "-XX:+UseParallelGC",
    "-XX:MaxNewSize=192m",
    "-XX:MaxRAMPercentage=50",
    "--enable-native-access=ALL-UNNAMED",
)


class Failure(Exception):
    """leafsink could not do what was asked. The message is plain text for the user."""


@dataclass(frozen=True)
class Program:
    """The words that start leafsink, to which its arguments are added, and its environment."""

    command: List[str]
    environment: Dict[str, str]


def find(
    setting: str, inherited: Mapping[str, str] = os.environ, windows: bool = WINDOWS
) -> Program:
    """Finds leafsink at the setting, or on the PATH if the setting is empty.

    The setting may name the unpacked folder, its bin folder or the launcher.
    """
    hidden = _QGIS_LIBRARIES if windows else _QGIS_LIBRARIES + _QGIS_GDAL
    environment = {name: value for name, value in inherited.items() if name not in hidden}
    path = [Path(part.strip('"')) for part in environment.get("PATH", "").split(os.pathsep)]
    if not windows:
        path += [Path(os.path.expanduser(folder)) for folder in _USUAL_FOLDERS]
    path = [folder for folder in dict.fromkeys(path) if folder.is_absolute()]
    environment["PATH"] = os.pathsep.join(map(str, path))

    launcher = _launcher(setting.strip(), path, "leafsink.bat" if windows else "leafsink")
    home = launcher.resolve().parent.parent
    if windows:
        return Program(_java_command(home, path, environment), environment)
    if not os.access(launcher, os.X_OK):
        raise Failure(
            f"{launcher} is not marked as a program, which happens when a zip file is unpacked"
            " by some tools. Unpack the .tar.gz archive instead."
        )
    if (home / "runtime" / "bin" / "java").is_file():
        environment["JAVA_HOME"] = str(home / "runtime")
    return Program([str(launcher)], environment)


def _first_file(candidates: Sequence[Path]) -> Optional[Path]:
    return next((file for file in candidates if os.path.isfile(file)), None)


def _launcher(setting: str, path: Sequence[Path], name: str) -> Path:
    if not setting:
        found = _first_file([folder / name for folder in path])
        if found is None:
            raise Failure(f"leafsink was not found. {_INSTALL}")
        return found
    given = Path(os.path.abspath(os.path.expanduser(setting)))
    # Some tools unpack an archive into a further folder of the same name.
    found = _first_file(
        [given, given / "bin" / name, given / name, given / given.name / "bin" / name]
    )
    if found is None:
        raise Failure(f"leafsink was not found in {given}, which has no bin/{name}. {_INSTALL}")
    return found


def _java_command(home: Path, path: Sequence[Path], environment: Mapping[str, str]) -> List[str]:
    """Does the work of leafsink.bat, whose arguments cmd.exe would read as commands."""
    if not any((home / "lib").glob("*.jar")):
        raise Failure(f"{home} has no lib folder with leafsink's jar files. {_INSTALL}")
    folders = [home / "runtime" / "bin"]
    if environment.get("JAVA_HOME"):
        folders.append(Path(environment["JAVA_HOME"].strip('"')) / "bin")
    java = _first_file([folder / "java.exe" for folder in [*folders, *path]])
    if java is None:
        raise Failure(
            "leafsink needs Java 17 or later, and none was found. Install Java, or unpack the"
            f" release archive that has a runtime folder and choose it under {_WHERE}."
        )
    return [
        str(java),
        *JAVA_OPTIONS,
        *environment.get("LEAFSINK_JAVA_OPTS", "").split(),
        "-Dfile.encoding=UTF-8",
        "-cp",
        str(home / "lib" / "*"),
        "org.leafsink.cli.Main",
    ]
