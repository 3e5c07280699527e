"""usage: bundle.py FOLDER VERSION. Joins the folder's bmc.js and bmc.wasm with page/, into its index.html."""
from __future__ import annotations

import base64
import gzip
import json
import os
import re
import subprocess
import sys
from pathlib import Path

from library import Library

PAGE = Path(__file__).resolve().parent.parent / "page"
ROOT = PAGE.parents[3]
# The Debian packages whose code is in the page.
PARTS = ["emscripten", "libboost-dev", "libfmt-dev", "libcli11-dev", "libfast-float-dev", "libhwy-dev",
         "node-codemirror-view", "node-codemirror-state", "node-codemirror-commands", "node-codemirror-language",
         "node-codemirror-lint", "node-codemirror-search", "node-lezer-common"]


def bundled(entry: str) -> str:
    command = ["esbuild", str(PAGE / entry), "--bundle", "--minify", "--target=es2020", "--log-level=warning"]
    environment = {**os.environ, "NODE_PATH": "/usr/share/nodejs"}
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, env=environment).stdout


def packed(data: bytes) -> str:
    return base64.b64encode(gzip.compress(data, mtime=0)).decode()


def notices() -> str:
    return "\n\n".join(f"==== {part} ====\n\n" + Path("/usr/share/doc", part, "copyright").read_text()
                       for part in PARTS)


def main() -> None:
    folder, version = Path(sys.argv[1]), sys.argv[2]
    library = Library(ROOT)
    slots = {
        "version": version,
        "style": bundled("style.css"),
        "script": bundled("main.js").replace("<!--", r"\x3c!--"),
        "worker": packed(((folder / "bmc.js").read_text() + bundled("worker.js")).encode()),
        "program": packed((folder / "bmc.wasm").read_bytes()),
        "notices": packed(notices().encode()),
        "library": json.dumps(library.index()).replace("<", r"\u003c"),
        "pages": library.templates(),
    }
    page = re.sub(r"\{\{(\w+)\}\}", lambda slot: slots[slot[1]], (PAGE / "index.html").read_text())
    (folder / "index.html").write_text(page)


if __name__ == "__main__":
    main()
