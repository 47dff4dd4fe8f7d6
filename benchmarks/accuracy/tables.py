"""Markdown tables."""

from collections.abc import Mapping, Sequence


def print_table(heading: str, rows: Mapping[str, Mapping[str, float]], columns: Sequence[str] = ()) -> None:
    columns = columns or list(next(iter(rows.values())))
    print(f"| {heading} | {' | '.join(columns)} |\n|{'---|' * (len(columns) + 1)}")
    for name, figures in rows.items():
        cells = (
            f"{value:,}" if isinstance(value, int) else f"{value:.3f}" for value in map(figures.__getitem__, columns)
        )
        print(f"| {name} | {' | '.join(cells)} |")
    print(flush=True)
