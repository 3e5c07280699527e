"""usage: page_bench.py BMC PAGE [MODEL...]. The page's size and start, and its time beside the program's.

Without models, it takes those that the page's test does. The page's time runs from Run to the result, with the
explanation, the JSON and the report; the program's is that of its process, with --quiet on one thread.
"""

import re
import statistics
import sys
import tempfile
import time
from pathlib import Path

from page import Page, all_cases, native_lines


def main():
    bmc, file, *models = (Path(word).resolve() for word in sys.argv[1:])
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        page = Page(folder, file)
        try:
            page.visit()
            print(f"{file.stat().st_size / 1e6:.1f} MB, ready after {page.evaluate('document.body.dataset.ready')} ms")
            rows = []
            for model, flags in [(model, []) for model in models] or all_cases(folder):
                start = time.perf_counter()
                lines = native_lines(bmc, model, flags, folder)
                native = time.perf_counter() - start
                result = page.solve(model, flags)
                seconds = float(re.search(r"([\d.]+) s$", page.text("#status"))[1])
                rows.append((seconds, native))
                print(f"{seconds:6.2f} s against {native:6.2f} s  {' '.join([model.name, *flags])}: "
                      f"{result.splitlines()[-1:]} against {lines[-1:]}", flush=True)
        finally:
            page.close()
    ratios = [seconds / native for seconds, native in rows if seconds > 1]
    print(f"{len(rows)} runs; the longest took {max(rows)[0]:.2f} s")
    if ratios:
        print(f"{len(ratios)} took over a second: {statistics.geometric_mean(ratios):.2f} times the program's time, "
              f"and at most {max(ratios):.2f}")


if __name__ == "__main__":
    main()
