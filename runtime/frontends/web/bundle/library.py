"""The example models, the exercises and the docs, as the page holds them."""
from __future__ import annotations

import base64
import html
import importlib
import posixpath
import re
from collections.abc import Iterator
from pathlib import Path

COMMAND = re.compile(r"(?:\$ )?(?:bmc )?(models/\w+\.bmod)((?: [^#]*)?)(?:#.*)?")


def run_button(attributes: str, label: str) -> str:
    return f'<button type="button" class="run-this" {attributes} aria-label="Run {html.escape(label)}">Run</button>'


def slug(heading: str) -> str:
    return re.sub(r"[^\w\- ]", "", html.unescape(re.sub("<.*?>", "", heading)).lower()).replace(" ", "-")


class Library:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.files = {self.name(file): file.read_text() for file in sorted((root / "models").iterdir())}
        self.pages = {self.name(file): file.read_text() for file in sorted((root / "docs").rglob("*.md"))}
        # It comes with the toolchain, so the type checker need not have it.
        self.markdown = importlib.import_module("markdown_it").MarkdownIt("commonmark", {"html": False}).enable("table")

    def name(self, file: Path) -> str:
        return file.relative_to(self.root).as_posix()

    def index(self) -> dict[str, object]:
        return {"files": self.files, "exercises": list(self.exercises())}

    def exercises(self) -> Iterator[dict[str, object]]:
        """Each with the model that it names, or else the first that its lesson runs."""
        for path, text in self.pages.items():
            lesson, found, rest = text.partition("\n## Exercises\n")
            if not found:
                continue
            for number, words in re.findall(r"^(\d+)\. (.*(?:\n   .*)*)", rest.partition("\n## ")[0], re.MULTILINE):
                named = [name for name in re.findall(r"(\w+)\.bmod", words) if f"models/{name}.bmod" in self.files]
                name = (named or re.findall(r"\$ bmc models/(\w+)\.bmod", lesson))[0]
                yield {"page": path, "lesson": text.splitlines()[0].lstrip("# "), "number": int(number),
                       "text": " ".join(words.replace("`", "").split()), "model": f"models/{name}.bmod"}

    def templates(self) -> str:
        return "\n".join(f'<template data-page="{path}">{self.render(path)}</template>' for path in self.pages)

    def button_for(self, command: str) -> str:
        """Empty unless the command runs an example."""
        found = COMMAND.fullmatch(html.unescape(command))
        if not found or found[1] not in self.files:
            return ""
        return run_button(f'data-model="{found[1]}" data-flags="{html.escape(found[2].strip())}"', found[1] + found[2])

    def render(self, path: str) -> str:
        def resolved(target: str) -> str:
            return posixpath.normpath(posixpath.join(posixpath.dirname(path), target)) if target else path

        def link(found: re.Match[str]) -> str:
            if "://" in found[1]:
                return f'<a href="{found[1]}" target="_blank" rel="noreferrer">{found[2]}</a>'
            file, _, anchor = found[1].partition("#")
            target = resolved(file)
            if target in self.pages:
                return f'<a href="#" data-page="{target}" data-anchor="{anchor}">{found[2]}</a>'
            if target in self.files and target.endswith(".bmod"):
                return f'<a href="#" data-model="{target}">{found[2]}</a>{self.button_for(target)}'
            return found[2]

        def image(found: re.Match[str]) -> str:
            data = base64.b64encode((self.root / resolved(found[1])).read_bytes()).decode()
            return f'<img src="data:image/png;base64,{data}"'

        def code(found: re.Match[str]) -> str:
            if found[1] == "gams":
                return f'<div class="listing">{run_button("data-listing", "this model")}{found[0]}</div>'
            if found[1] in ("console", "sh"):
                return "<pre><code>" + "\n".join(self.button_for(line) + line for line in found[2].split("\n")) + \
                    "</code></pre>"
            return found[0]

        text: str = self.markdown.render(self.pages[path])
        text = re.sub(r"<code>([^<\n]*)</code>(?!</a>)", lambda found: found[0] + self.button_for(found[1]), text)
        text = re.sub(r'<pre><code class="language-(\w+)">(.*?)</code></pre>', code, text, flags=re.DOTALL)
        text = re.sub(r'<a href="([^"]*)">(.*?)</a>', link, text, flags=re.DOTALL)
        text = re.sub(r'<img src="([^"]*)"', image, text)
        text = text.replace("<table>", '<div class="scroll"><table>').replace("</table>", "</table></div>")
        return re.sub(r"<(h\d)>(.*?)</h\d>", lambda found: f'<{found[1]} data-anchor="{slug(found[2])}">{found[2]}'
                      f"</{found[1]}>", text)
