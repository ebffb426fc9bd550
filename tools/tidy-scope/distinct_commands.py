"""Filters a compilation database, from standard input to standard output.

clang-tidy checks a file once for each of its commands, and the runtime's files have four. A second
command is kept only if it differs in a macro that the file names.
"""

import json
import re
import sys
from pathlib import Path


def main() -> None:
    distinct: dict[tuple[str, frozenset[str]], object] = {}
    for entry in json.load(sys.stdin):
        text = Path(entry["file"]).read_text(encoding="utf-8")
        macros = frozenset(found[0] for found in re.finditer(r" -D(\w+)\S*", entry["command"])
                           if found[1] in text)
        distinct.setdefault((entry["file"], macros), entry)
    json.dump(list(distinct.values()), sys.stdout, indent=1)


if __name__ == "__main__":
    main()
