"""The plugin's one setting, in Processing's options, and its icons."""

from pathlib import Path

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.PyQt.QtGui import QIcon

PROGRAM = "LEAFSINK_PROGRAM"


def icon(name: str = "leafsink") -> QIcon:
    return QIcon(str(Path(__file__).with_name(name + ".svg")))


def add(group: str) -> None:
    ProcessingConfig.settingIcons[group] = icon()
    setting = Setting(
        group,
        PROGRAM,
        "Folder of the leafsink program",
        "",
        valuetype=Setting.FOLDER,
        placeholder="Leave blank to search the PATH",
    )
    ProcessingConfig.addSetting(setting)
    setting.read()


def remove() -> None:
    ProcessingConfig.settings.pop(PROGRAM, None)


def program() -> str:
    """Returns where the user says that leafsink is, or an empty text."""
    return str(ProcessingConfig.getSetting(PROGRAM) or "")
