"""Keeps the peers' answers between runs. A ratio to such an answer is good for development only."""
from __future__ import annotations

import hashlib
import json
import threading
from dataclasses import asdict
from pathlib import Path

from solvers import Answer


class Cache:
    """Answers by peer and by the contents of the whole model. Without a file, it keeps nothing."""

    def __init__(self, file: Path | None) -> None:
        self.file = file
        self.lock = threading.Lock()
        kept = json.loads(file.read_text()) if file and file.exists() else {}
        self.answers = {key: Answer(**fields) for key, fields in kept.items()}

    def key(self, peer: str, mps: Path) -> str:
        return f"{peer} {hashlib.sha256(mps.read_bytes()).hexdigest()}" if self.file else ""

    def find(self, key: str, limit: float) -> Answer | None:
        """A run that was stopped answers only for limits up to its own."""
        answer = self.answers.get(key)
        return answer if answer and (answer.solved or answer.limit >= limit) else None

    def keep(self, key: str, answer: Answer) -> None:
        if self.file:
            with self.lock:
                self.answers[key] = answer
                self.file.write_text(json.dumps({key: asdict(kept) for key, kept in self.answers.items()}, indent=1))
