"""Runs the program without a shell, follows its lines and stops it. Needs nothing of QGIS."""

import os
import queue
import signal
import subprocess
import threading
from contextlib import suppress
from typing import IO, Callable, List, Optional, Sequence, Tuple

from .program import WINDOWS, Failure, Program

_NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_POLL_S = 0.05
_GRACE_S = 2


def call(
    program: Program,
    arguments: Sequence[str],
    cancelled: Callable[[], bool],
    on_line: Callable[[str], None] = lambda line: None,
    folder: Optional[str] = None,
) -> List[str]:
    """Runs a command to its end, and returns the lines of its standard output.

    Both callbacks are called on the caller's thread, `on_line` with the lines of both streams.
    Raises Failure, with leafsink's own words, if the command fails or is cancelled.
    """
    try:
        process = subprocess.Popen(
            [*program.command, *arguments],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            cwd=folder,
            env=program.environment,
            start_new_session=not WINDOWS,
            creationflags=_NO_WINDOW,
        )
    except (OSError, ValueError) as e:
        raise Failure(f"{program.command[0]} could not be started: {e}") from e

    results: List[str] = []
    messages: List[str] = []
    lines: "queue.Queue[Tuple[List[str], Optional[str]]]" = queue.Queue()

    def read(stream: IO[bytes], kept: List[str]) -> None:
        with stream:
            for line in stream:
                lines.put((kept, line.decode("utf-8", "replace").rstrip("\r\n")))
        lines.put((kept, None))

    try:
        for pair in ((process.stdout, results), (process.stderr, messages)):
            threading.Thread(target=read, args=pair, daemon=True).start()
        streams = 2
        while streams or process.poll() is None:
            if cancelled():
                _stop(process)
                if process.returncode != 0:
                    raise Failure("leafsink was stopped. Any earlier results are whole.")
            with suppress(queue.Empty):
                kept, line = lines.get(timeout=_POLL_S if streams else 0.005)
                if line is None:
                    streams -= 1
                else:
                    kept.append(line)
                    on_line(line)
    finally:
        if process.poll() is None:
            _stop(process)
    if process.returncode != 0:
        raise Failure(_complaint(messages, process.returncode))
    return results


def _complaint(messages: List[str], status: int) -> str:
    """Returns the warnings and everything from the first error on, or else the last lines."""
    for at, line in enumerate(messages):
        if line.startswith("error:"):
            warnings = [earlier for earlier in messages[:at] if earlier.startswith("warning:")]
            return "\n".join(warnings + messages[at:])
    text = "\n".join([f"leafsink ended with status {status}.", *messages[-20:]])
    if "UnsupportedClassVersionError" in text or "Unrecognized option" in text:
        text += "\nThis Java may be too old. leafsink needs Java 17 or later."
    return text


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """Ends the process and its children, such as GDAL's programs."""
    if WINDOWS:
        taskkill = os.path.join(os.environ.get("SystemRoot", ""), "System32", "taskkill.exe")
        if process.poll() is None:
            with suppress(OSError):
                subprocess.run(
                    [taskkill, "/T", "/F", "/PID", str(process.pid)],
                    stdin=subprocess.DEVNULL,
                    capture_output=True,
                    creationflags=_NO_WINDOW,
                )
        process.kill()
    else:
        # The first signal lets Java delete its temporary files.
        with suppress(OSError, subprocess.TimeoutExpired):
            os.killpg(process.pid, signal.SIGTERM)
            process.wait(_GRACE_S)
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()
