"""Checks and hints, as a worksheet's ``sheet`` and a lesson's ``turns`` both give them."""

import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from IPython.display import display

from .answers import Seen, Verdict
from .cards import BLUE, LOOKS, Card
from .diagnosis.cells import Attempt, History
from .questions import Given, Question
from .worksheet import pick


class Checker:
    """Finds each answer in the variable named after its question, and judges it."""

    _place = "worksheet"

    def __init__(self, name: str, questions: Sequence[Question], variables: dict[str, Any]) -> None:
        self._name, self._questions, self._variables = name, questions, variables
        self._history = History.of(variables)
        self._hints_shown: Counter[str] = Counter()
        self._was_right: dict[str, bool] = {}

    def check(self, question: str) -> None:
        """Say whether the answer is right and, if not, what the likely mistake is."""
        verdict = self.verdict(question)
        self._was_right[question] = verdict.state == "right"
        heading, colour = LOOKS[verdict.state]
        offer = verdict.state == "wrong" and self._question(question).hints
        footnote = f'For a hint, run `{self._name}.hint("{question}")`.' if offer else ""
        display(Card(colour, heading, verdict.message, verdict.detail, footnote=footnote))

    def verdict(self, question: str) -> Verdict:
        """What `check` shows, as an object with ``state``, ``message`` and ``mistake``.

        ``mistake`` is an id, and is empty unless the message names a cause.
        """
        asked = self._question(question)
        given = self._data(asked)
        attempt = self._attempt(asked, given)
        start = time.perf_counter()
        seen = self._see(asked, given)
        verdict = asked.mark(seen, given, replace(attempt, spent=time.perf_counter() - start))
        if verdict.state == "right" and attempt.cell.error:
            message = f"`{question}` is right, but its cell stopped with an error when it last ran."
            return replace(verdict, message=message, detail=attempt.cell.error)
        return verdict

    def hint(self, question: str) -> None:
        """Show one more hint each time."""
        hints = self._question(question).hints
        if not hints:
            display(Card(BLUE, "No hints", "This question has none. Look back at the lesson."))
            return
        shown = self._hints_shown[question] = min(self._hints_shown[question] + 1, len(hints))
        for number, hint in enumerate(hints[:shown], 1):
            more = "Run this again for the next hint." if number == shown < len(hints) else ""
            display(Card(BLUE, f"Hint {number} of {len(hints)}", hint, footnote=more))

    def _question(self, id: str) -> Question:
        return pick(self._questions, id, self._place)

    def _data(self, question: Question) -> Given:
        """The data that a question is asked about."""
        raise NotImplementedError

    def _attempt(self, question: Question, given: Given) -> Attempt:
        return self._history.attempt(question.id, given)

    def _see(self, question: Question, given: Given) -> Seen:
        if question.id not in self._variables:
            return Seen("missing")
        return question.observer(given)(self._variables[question.id])
