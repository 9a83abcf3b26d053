"""Part 1: the birth table, one column at a time."""

import numpy as np
import pandas as pd

from ....practice import Choice, Mistake, Value
from ...recipes import ending
from .tables import WOMEN


def still_unborn(counts: pd.DataFrame) -> np.ndarray:
    return counts.births.to_numpy()[::-1].cumsum()[::-1]


def waited(older: pd.DataFrame, years: float) -> np.ndarray:
    """nLx, if those who are born in a group wait this many years in it."""
    return 5 * (older.lx.to_numpy() - older.nbx.to_numpy()) + years * older.nbx.to_numpy()


MEANING = Choice(
    "meaning_of_birth_expectancy",
    "What birth expectancy means",
    answer="d",
    options="abcd",
    praise="The table follows the children, all of them, from their mother's 15th birthday.",
    mistakes=[
        Mistake(
            "first_births",
            "The table holds all the cohort's children, not only the first of each mother. First "
            "births come earlier.",
            "a",
        ),
        Mistake(
            "birth_interval",
            "Every child's wait is counted from the mother's 15th birthday, not from the birth "
            "before.",
            "b",
        ),
        Mistake(
            "median",
            "That is the median age. Birth expectancy, like life expectancy, is a mean.",
            "c",
        ),
    ],
    hints=[
        "Who is waiting in a birth table: the women, or the children?",
        "When does each wait start, and when does it end? Birth expectancy is the mean of those "
        "waits.",
    ],
)

UNBORN = Value(
    "still_unborn",
    "Children still unborn",
    answer=still_unborn,
    quantity="count",
    praise="This is the survival curve of the unborn. Birth is the only way to leave it.",
    mistakes=[
        Mistake(
            "not_shifted",
            "Your column is one row early: it counts the unborn at the end of each group. At the "
            "start, the group's own births are still to come.",
            lambda counts: still_unborn(counts) - counts.births,
        ),
        Mistake(
            "born_for_unborn",
            "These are the children already born. The column lx counts those still to come, so it "
            "starts with all of them and falls.",
            lambda counts: counts.births.cumsum(),
        ),
        Mistake(
            "not_cumulated",
            "You took only each group's own births from the total. Take away the births of all "
            "earlier groups.",
            lambda counts: counts.births.sum() - counts.births,
        ),
        Mistake(
            "women_for_children",
            "You started from the 10,000 women. The table follows children: start from the total "
            "of the births.",
            lambda counts: WOMEN - counts.births.sum() + still_unborn(counts),
        ),
        Mistake(
            "shares",
            "These are shares, the column Sx. The question asks for numbers of children: do not "
            "divide.",
            lambda counts: still_unborn(counts) / counts.births.sum(),
        ),
        Mistake(
            "not_subtracted",
            "These are the children born before each age, B(x). One step is left: take them from "
            "the total.",
            lambda counts: counts.births.sum() - still_unborn(counts),
        ),
    ],
    hints=[
        "On the mothers' 15th birthday, all the children are still to come. How many is that? How "
        "many are left at 20?",
        "`cumsum()` gives the births up to the end of each group. You need those before its start.",
        "Take each row's own births off the running total again. Subtract what is left from the "
        "total.",
    ],
)

BIRTH_PROBABILITIES = Value(
    "birth_probabilities",
    "Probabilities of being born",
    answer=lambda older: older.nbx / older.lx,
    quantity="probability",
    digits=4,  # counted in the last row's 1, so three decimals
    praise="The last one is 1: every child in the table is born in the end.",
    mistakes=[
        Mistake(
            "divided_by_total",
            "You divided by all the children. Only those still unborn, lx, can be born in a group.",
            lambda older: older.nbx / older.lx[0],
        ),
        Mistake(
            "divided_by_women",
            "You divided by the 10,000 women, as for a fertility rate. Here it is the unborn "
            "children who are at risk.",
            lambda older: older.nbx / WOMEN,
        ),
        Mistake(
            "waiting_for_born",
            "That is npx, the probability of waiting on. Subtract it from 1.",
            lambda older: 1 - older.nbx / older.lx,
        ),
        Mistake(
            "divided_by_width",
            "You also divided by the width, which gives a probability per year. This one is "
            "for the whole group.",
            lambda older: older.nbx / older.lx / older.n,
        ),
        Mistake(
            "last_row_missing",
            "Only the last row is left, where there is no next lx. Everyone who is still unborn "
            "is born there.",
            lambda older: ending(older.nbx / older.lx, np.nan),
        ),
        Mistake(
            "rate_for_probability",
            "That is the rate nmx, births per year of waiting. A probability divides by the "
            "children who enter the group.",
            lambda older: older.nbx / waited(older, 2.5),
        ),
    ],
    hints=[
        "In a life table, it is those who die in a group over those who enter it. What takes the "
        "place of a death here?",
        "Both numbers are in the same row of `older`.",
    ],
)

WAITING_YEARS = Value(
    "waiting_years",
    "Years spent waiting",
    answer=lambda older: waited(older, 2.5),
    quantity="count",
    digits=4,
    praise="It is the life table's nLx, with half the width for nAx and no open group.",
    mistakes=[
        Mistake(
            "forgot_width",
            "That is the mean number of children who are waiting. Multiply by the five years that "
            "the group lasts.",
            lambda older: waited(older, 2.5) / 5,
        ),
        Mistake(
            "whole_width_for_all",
            "You let everyone wait all five years. Those born in the group wait only half of it.",
            lambda older: waited(older, 5),
        ),
        Mistake(
            "forgot_the_born",
            "You counted only those who wait through the whole group. Those born in it wait there "
            "too, for n / 2 years each.",
            lambda older: waited(older, 0),
        ),
        Mistake(
            "half_a_year",
            "You gave half a year to those born in the group. It is five years wide, so they wait "
            "2.5.",
            lambda older: waited(older, 0.5),
        ),
        Mistake(
            "counted_twice",
            "You gave five years to all of lx, and then added more for the births. Only lx − nbx "
            "children wait all five.",
            lambda older: waited(older, 7.5),
        ),
        Mistake(
            "last_row_missing",
            "Only the last row is left. Nobody is unborn after it, so the next lx is 0: use "
            "`shift(-1, fill_value=0)`.",
            lambda older: ending(waited(older, 2.5), np.nan),
        ),
    ],
    hints=[
        "Two kinds of children wait in an age group: those who are still unborn at its end, and "
        "those who are born in it.",
        "There are lx − nbx of the first kind and nbx of the second. How long does each kind wait "
        "there?",
    ],
)
