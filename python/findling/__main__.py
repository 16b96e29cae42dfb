"""The findling command."""

import os
import subprocess
import sys

from findling._command import BuildError, cannot_start, find_binary


def main() -> None:
    try:
        sys.exit(_run([find_binary(), *sys.argv[1:]]))
    except BuildError as error:
        sys.exit(f"findling: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


def _run(command: list[str]) -> int:
    try:
        if sys.platform != "win32":
            # The binary takes this process's place, and so gets its signals.
            os.execvp(command[0], command)
        return subprocess.call(command)
    except OSError as error:
        raise cannot_start(command[0], error) from error


if __name__ == "__main__":
    main()
