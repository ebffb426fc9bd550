"""Turns a command's page in docs/ into its manual page.

It reads the Markdown of those pages: headings, paragraphs, lists, code and tables. The first code
block is the synopsis. A table becomes a list, as its rows are too long for a terminal.
"""

import argparse
import re
from collections.abc import Iterator
from pathlib import Path

ESCAPES = str.maketrans({"\\": r"\e", "-": r"\-", "'": r"\(aq", '"': r"\(dq", "`": r"\(ga",
                         "~": r"\(ti", "^": r"\(ha"})
MARKUP = re.compile(r"`(?P<code>[^`]+)`|\*\*(?P<bold>.+?)\*\*|\*(?P<italic>[^*\s][^*]*)\*"
                    r"|\[(?P<label>[^]]+)\]\((?P<target>[^)]+)\)")
BLOCK = re.compile(r"^```.*?^```$|(?:^(?!```)[^\n]+\n?)+", re.MULTILINE | re.DOTALL)


def escape(text: str) -> str:
    return "".join(c if c.isascii() else f"\\[u{ord(c):04X}]" for c in text.translate(ESCAPES))


def line(text: str) -> str:
    return r"\&" + text if text.startswith(".") else text


def inline(text: str) -> str:
    parts, end = [], 0
    for found in MARKUP.finditer(text):
        parts.append(escape(text[end:found.start()]))
        end = found.end()
        if found["code"]:
            parts.append(rf"\fB{escape(found['code'])}\fR")
        elif found["bold"]:
            parts.append(rf"\fB{inline(found['bold'])}\fR")
        elif found["italic"]:
            parts.append(rf"\fI{inline(found['italic'])}\fR")
        else:
            page = found["target"].partition("#")[0]
            is_named = not page or page == found["label"]
            parts.append(inline(found["label"]) + ("" if is_named else f" ({escape(page)})"))
    return line("".join(parts) + escape(text[end:]))


def table(lines: list[str]) -> Iterator[str]:
    titles, _, *rows = ([cell.strip().replace(r"\|", "|")
                         for cell in re.split(r"(?<!\\)\|", row)[1:-1]] for row in lines)
    for first, second, *others in rows:
        yield from (".TP", inline(first))
        if second:
            yield inline(second)
        for title, cell in zip(titles[2:], others):
            if cell:
                yield from (".br", inline(f"{title}: {cell}"))


def block(text: str) -> Iterator[str]:
    lines = text.splitlines()
    if text.startswith("```"):
        yield from (".PP", ".RS 2", ".EX", *(line(escape(code)) for code in lines[1:-1]))
        yield from (".EE", ".RE")
    elif heading := re.match(r"(#+) (.*)", text):
        title = heading[2].replace("`", "")
        yield f".SH {escape(title.upper())}" if heading[1] == "##" else f".SS {escape(title)}"
    elif text.startswith("|"):
        yield from table(lines)
    elif re.match(r"(-|\d+\.) ", text):
        items = re.split(r"^(-|\d+\.) ", text, flags=re.MULTILINE)
        for mark, item in zip(items[1::2], items[2::2]):
            yield from (r".IP \(bu 3" if mark == "-" else f".IP {mark} 3",
                        inline(" ".join(item.split())))
    else:
        yield from (".PP", inline(" ".join(lines)))


def page(command: str, summary: str, version: str, markdown: str) -> Iterator[str]:
    _title, synopsis, *blocks = BLOCK.findall(markdown)
    yield f'.TH {escape(command.upper())} 1 "" "mpc {version}" "User Commands"'
    yield from (".nh", ".ad l", ".SH NAME", rf"{escape(command)} \- {escape(summary)}")
    yield from (".SH SYNOPSIS", ".nf", *map(escape, synopsis.splitlines()[1:-1]), ".fi")
    yield ".SH DESCRIPTION"
    for text in blocks:
        yield from block(text)
    yield from (".SH SEE ALSO", inline("The rest of the manual is in `share/doc/modula-p`, beside"
                                       " the folder that holds the command."))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path)
    parser.add_argument("output", type=Path)
    parser.add_argument("--summary", required=True)
    parser.add_argument("--version", required=True)
    arguments = parser.parse_args()
    markdown = arguments.source.read_text(encoding="utf-8")
    text = "\n".join(page(arguments.source.stem, arguments.summary, arguments.version, markdown))
    arguments.output.parent.mkdir(parents=True, exist_ok=True)
    arguments.output.write_text(text + "\n", encoding="ascii")


if __name__ == "__main__":
    main()
