"""Draws speeds as an SVG bar chart."""

import math
from html import escape

WIDTH, LEFT, RIGHT, TOP, ROW = 760, 290, 60, 56, 22
AHEAD, BEHIND, GRID, INK = "#2a6fb0", "#c8622b", "#d8d8d8", "#222222"


def text(x: float, y: float, anchor: str, words: str) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'


def bar_chart(speeds: list[tuple[str, float]]) -> str:
    """The scale is logarithmic and bars start at 1, so half and double look alike."""
    powers = [math.log2(speed) for _, speed in speeds]
    low, high = math.floor(min(*powers, -1)), math.ceil(max(*powers, 1))
    bottom = TOP + ROW * len(speeds)

    def x_of(power: float) -> float:
        return LEFT + (WIDTH - LEFT - RIGHT) * (power - low) / (high - low)

    shapes = [text(WIDTH / 2, 22, "middle", "How many times as fast as its peer Modula-P is")]
    for tick in range(low, high + 1):
        shapes.append(f'<path d="M{x_of(tick):.0f} {TOP - 4}V{bottom}" '
                      f'stroke="{GRID if tick else INK}"/>')
        shapes.append(text(x_of(tick), TOP - 10, "middle", f"{2.0**tick:g}"))
    for row, ((label, speed), power) in enumerate(zip(speeds, powers)):
        y = TOP + ROW * row
        start, end = sorted([x_of(0), x_of(power)])
        shapes.append(text(LEFT - 10, y + 15, "end", label))
        shapes.append(f'<rect x="{start:.1f}" y="{y + 3}" width="{end - start:.1f}" '
                      f'height="{ROW - 6}" fill="{AHEAD if speed >= 1 else BEHIND}"/>')
        shapes.append(text(end + 6, y + 15, "start", f"{speed:.2f}"))
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 12}" '
        f'font-family="sans-serif" font-size="13" fill="{INK}">',
        '<rect width="100%" height="100%" fill="white"/>', *shapes, "</svg>\n"])
