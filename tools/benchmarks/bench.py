"""Measures cnrg beside its peers, and prints Markdown tables. Run it on an idle machine."""
import argparse
import os
import tempfile
from pathlib import Path

import baseline_rows
import engine_rows
import kernel_rows
import python_rows
import scale_rows

PARTS = ["baseline", "kernels", "engine", "grid", "scale", "largest", "statistics", "rivals",
         "python"]
FIRST_RELEASE = "6b0beca"


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help=f"any of {', '.join(PARTS)}; default all")
    parser.add_argument("--data", type=Path, help="the folder of the catalog's graphs")
    parser.add_argument("--orca", type=Path,
                        help="an ORCA program; without it, igraph's motif count is the peer")
    parser.add_argument("--baseline", default=FIRST_RELEASE, metavar="COMMIT",
                        help="to build and time beside this checkout; default the first release")
    parser.add_argument("--most-edges", type=int, default=10**7, help="of the scale graphs")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no part {unknown.pop()}; choose from {', '.join(PARTS)}")
    parts = options.parts or PARTS
    if options.data:
        os.environ["CNRG_DATA"] = str(options.data.resolve())

    with tempfile.TemporaryDirectory(prefix="cnrg-bench-") as name:
        folder = Path(name)
        if "baseline" in parts:
            baseline_rows.report(folder, options.baseline)
        if "kernels" in parts:
            kernel_rows.report(folder, options.orca and options.orca.resolve())
        if "engine" in parts:
            engine_rows.report_engine(folder)
        if "grid" in parts:
            engine_rows.report_grid(folder)
        if "scale" in parts:
            scale_rows.report(options.most_edges)
        if "largest" in parts:
            scale_rows.report_largest(folder, options.most_edges)
        if "statistics" in parts:
            scale_rows.report_statistics()
        if "rivals" in parts:
            scale_rows.report_rivals()
        if "python" in parts:
            python_rows.report()


if __name__ == "__main__":
    main()
