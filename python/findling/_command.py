"""Runs the binary that the wheel carries."""

from __future__ import annotations

import json
import os
import re
import subprocess
import sys
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path


class BuildError(Exception):
    """The command could not be started, or it failed. The message names the cause."""


def find_binary() -> str:
    chosen = os.environ.get("FINDLING_BINARY")
    if chosen:
        return chosen
    binary = Path(__file__).parent / "bin" / ("findling.exe" if sys.platform == "win32" else "findling")
    if not binary.is_file():
        raise BuildError('this package has no binary. Install a wheel that "make dist" writes, or set FINDLING_BINARY.')
    return str(binary)


def cannot_start(binary: str, error: OSError) -> BuildError:
    remedy = "Correct or unset FINDLING_BINARY" if os.environ.get("FINDLING_BINARY") else "Install the wheel again"
    return BuildError(f"cannot run {binary} ({error.strerror}). {remedy}.")


def index_site(
    site: Path,
    *,
    root: Path,
    config: str | None,
    settings: Mapping[str, object],
    offline: bool,
    warn: Callable[[str], None],
    overrides: Iterable[str] = (),
) -> int:
    """Writes the bundle to findling/ in the site, and returns the number of documents.

    Paths in config and settings start from root, where findling.yaml is looked for too.
    overrides are the plugin's own, as -C takes them.
    """
    flags = ["--json", *(f"--set={assignment}" for assignment in [*_assignments(settings), *overrides])]
    if config:
        flags.append(f"--config={config}")
    if offline:
        flags.append("--offline")
    binary = find_binary()
    # A relative FINDLING_BINARY starts from the working folder, and not from root.
    program = str(Path(binary).absolute()) if Path(binary).is_file() else binary
    try:
        ended = subprocess.run(
            [program, "build", *flags, "--", str(site.absolute())],
            cwd=root,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
    except OSError as error:
        raise cannot_start(binary, error) from error

    messages = [message.strip() for message in re.split(r"(?m)^findling: ", ended.stderr) if message.strip()]
    cause = None
    if ended.returncode != 0:
        cause = messages.pop() if messages else f"findling build ended with {ended.returncode}"
    for message in messages:
        warn(message)
    if cause:
        raise BuildError(cause)
    return int(json.loads(ended.stdout)["documents"])


def _assignments(settings: Mapping[str, object]) -> Iterable[str]:
    for key, value in settings.items():
        if value is not None:
            yield f"{key}={value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=str)}"
