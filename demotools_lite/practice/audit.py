"""Try a worksheet's questions on every population that can be drawn."""

import math
from collections.abc import Iterator

from .answers import Seen
from .functions import Function
from .questions import Given, Question, Written
from .worksheet import NOTEBOOK_NAMES, Worksheet, label


def audit(worksheet: Worksheet) -> list[str]:
    """What is amiss: an answer that is no finite number, or a mistake that cannot be told apart."""
    found: dict[str, list[str]] = {}
    for population in dict.fromkeys([worksheet.default, *worksheet.populations]):
        for problem in _problems(worksheet, worksheet.given(*population)):
            found.setdefault(problem, []).append(label(population))
    return [
        f"{worksheet.id}: {problem} (for {len(where)} of the populations, such as {where[0]})"
        for problem, where in found.items()
    ]


def _problems(worksheet: Worksheet, given: Given) -> Iterator[str]:
    for name in given.keys() & {*NOTEBOOK_NAMES, *(q.id for q in worksheet.questions)}:
        yield f"the given data {name!r} needs a name of its own"
    for question in worksheet.questions:
        if not isinstance(question, Written):
            yield from (f"{question.id}: {text}" for text in _confusions(question, given))


def _confusions(question: Question, given: Given) -> Iterator[str]:
    right = question.result(question.answer, given)
    if not _finite(right) or question.mark(right, given).state != "right":
        yield "the right answer is missing, infinite or of the wrong kind"
    results = {}
    if isinstance(question, Function) and question.blank:
        results["the unchanged function"] = question.unchanged(given)
        if question.matches(results["the unchanged function"], right):
            yield "the blank function is already right"
    for mistake in question.mistakes:
        seen = question.result(mistake.gives, given)
        if not question.matches(seen, seen):
            yield f"the mistake {mistake.id} gives no result of the question's kind"
        if question.matches(seen, right) and not question.near_miss(seen, right, given):
            yield f"the mistake {mistake.id} gives the same as the right answer"
        for other, earlier in results.items():
            if question.matches(seen, earlier):
                yield f"the mistake {mistake.id} gives the same as {other}"
        results[mistake.id] = seen


def _finite(seen: Seen) -> bool:
    return all(map(math.isfinite, seen.numbers)) and all(map(_finite, seen.parts))
