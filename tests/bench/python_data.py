"""usage: python_data.py [RECORDS]. Times a parameter's way from pandas to bmc and back. Needs the wheel installed."""

import sys
import time

import bmc
import numpy as np
import pandas as pd

SETS = "set i, j; parameter p(i,j); scalar total; total = sum((i,j), p(i,j)); display total;"
MADE = "set i /1*%rows%/, j /1*1000/; parameter p(i,j); p(i,j) = uniform(1, 2); scalar total /1/; display total;"


def main() -> None:
    rows = int(sys.argv[1]) // 1000 if len(sys.argv) > 1 else 1000
    i, j = [f"plant {k}" for k in range(rows)], [f"town {k}" for k in range(1000)]
    frame = pd.MultiIndex.from_product([i, j]).to_frame(index=False, name=["i", "j"])
    frame["p"] = np.random.default_rng(1).uniform(1, 2, len(frame))
    start = time.perf_counter()
    result = bmc.run(text=SETS, data={"i": i, "j": j, "p": frame})
    print(f"in, and back: {len(result.parameters['p'])} records in {time.perf_counter() - start:.2f} s")
    start = time.perf_counter()
    result = bmc.run(text=MADE, define={"rows": rows})
    print(f"out: {len(result.parameters['p'])} records in {time.perf_counter() - start:.2f} s")


if __name__ == "__main__":
    main()
