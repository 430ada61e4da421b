"""Reads a database's views with pandas, and prints two tables.

    python3 read_results.py results/quickstart.db
"""
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import pandas as pd

GROUP = ["experiment", "dataset", "clusterer", "policy", "mu", "oversize", "model"]


def read_view(database: str, view: str) -> pd.DataFrame:
    """Opens the file read-only, so that a wrong name makes no empty database."""
    address = Path(database).resolve().as_uri() + "?mode=ro"
    with closing(sqlite3.connect(address, uri=True)) as db:
        return pd.read_sql(f"SELECT * FROM {view}", db)


def mean_over_repeats(results: pd.DataFrame) -> pd.Series:
    """The `summary` view's means: samples share a grammar, so each repeat counts once."""
    by_repeat = results.groupby([*GROUP, "metric", "repeat"], dropna=False)["value"].mean()
    return by_repeat.reset_index().groupby([*GROUP, "metric"], dropna=False)["value"].mean()


def main(database: str) -> None:
    summary = read_view(database, "summary")
    gcd = summary[summary["metric"] == "gcd"].sort_values("mean")
    print("The lowest GCD on each dataset")
    best = gcd.groupby(["experiment", "dataset"]).head(1)
    print(best[["dataset", "model", "mu", "mean", "ci_low", "ci_high"]].to_string(index=False))

    print("\nMeans, from the single values")
    means = mean_over_repeats(read_view(database, "results")).reset_index()
    print(means[means["metric"] == "gcd"].to_string(index=False))


if __name__ == "__main__":
    main(sys.argv[1])
