"""Answers to the worksheets, written as learners write them."""

import pytest

from tests.practice.shell import CASES


@pytest.mark.parametrize("case", CASES, ids=[f"{n}-{c['question']}" for n, c in enumerate(CASES)])
def test_each_answer_gets_its_true_state_and_cause(learner, case):
    learner.tries(case)
    verdict = learner.verdict(case["question"])
    assert (verdict.state, verdict.mistake) == (case["truth"], case["cause"]), verdict.message
