#!/usr/bin/env python3
"""usage: samples.py BMC MODEL... Compares the time and memory of 100,000 sampled scenarios with those of 10,000."""
from __future__ import annotations

import sys

from process import fastest


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    bmc, *models = sys.argv[1:]
    for model in models:
        few, many = (fastest([bmc, model, "--quiet", "--threads", "1", "--sample", count], runs=2)
                     for count in ("10000", "100000"))
        if few.code or many.code:
            sys.exit(f"{model} was not solved")
        print(f"{model}: {many.seconds:.2f} s and {many.megabytes:.0f} MB; {many.seconds / few.seconds:.1f} times the "
              f"time, {many.megabytes / few.megabytes:.1f} times the memory")


if __name__ == "__main__":
    main()
