"""The `sluice` command."""

import os
import sys

from ._errors import SluiceError
from ._launcher import command, environment


def main() -> None:
    try:
        program = command()
        os.execvpe(program[0], [*program, *sys.argv[1:]], environment())
    except (SluiceError, OSError) as error:
        sys.exit(f"sluice: {error}")


if __name__ == "__main__":
    main()
