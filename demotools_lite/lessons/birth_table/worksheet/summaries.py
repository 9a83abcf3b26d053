"""Part 2: the mean wait and its spread."""

import numpy as np
import pandas as pd

from ....practice import Choice, Mistake, Value
from ...recipes import at, years_from


def mean_age(counts: pd.DataFrame) -> float:
    return np.average(counts.age, weights=counts.births) + 2.5


def variance(counts: pd.DataFrame, into_group: float = 2.5) -> float:
    deviations = counts.age.to_numpy() + into_group - mean_age(counts)
    return np.average(deviations**2, weights=counts.births)


WAIT_AT_30 = Value(
    "wait_at_30",
    "Birth expectancy at 30",
    answer=lambda younger: years_from(younger, 30) / at(younger, "lx", 30),
    quantity="years",
    praise="It is the same calculation as life expectancy at 65.",
    mistakes=[
        Mistake(
            "divided_by_total",
            "You shared the years among all the children. Share them among those still unborn at "
            "30.",
            lambda younger: years_from(younger, 30) / younger.lx[0],
        ),
        Mistake(
            "age_for_wait",
            "That is the mothers' mean age at these births. Birth expectancy counts only the "
            "years still to wait.",
            lambda younger: 30 + years_from(younger, 30) / at(younger, "lx", 30),
        ),
        Mistake(
            "from_the_start",
            "That is birth expectancy at 15. Keep only the rows from age 30 on.",
            lambda younger: years_from(younger, 15) / younger.lx[0],
        ),
        Mistake(
            "e15_minus_15",
            "That is birth expectancy at 15, less the 15 years since. It includes the children "
            "who are already born by 30.",
            lambda younger: years_from(younger, 15) / younger.lx[0] - 15,
        ),
        Mistake(
            "one_group_only",
            "You counted only the years waited from 30 to 34. Add those of all the later groups.",
            lambda younger: at(younger, "nLx", 30) / at(younger, "lx", 30),
        ),
        Mistake(
            "left_out_own_group",
            "That is birth expectancy at 35. Start with the group 30-34 itself.",
            lambda younger: years_from(younger, 35) / at(younger, "lx", 35),
        ),
        Mistake(
            "returned_Tx",
            "That is T30, the years that all of them wait together. Divide by the children still "
            "unborn at 30.",
            lambda younger: years_from(younger, 30),
        ),
    ],
    hints=[
        "How many years of waiting are still to come at 30, and how many children share them?",
        '`later = younger[younger["age"] >= 30]` keeps the rows you need. Its first lx is '
        '`later["lx"].iloc[0]`.',
    ],
)


SPREAD = Value(
    "spread_of_births",
    "The spread of births",
    answer=lambda counts: variance(counts) ** 0.5,
    quantity="years",
    praise="Two cohorts can share a mean age and still differ in this.",
    mistakes=[
        Mistake(
            "start_of_group",
            "Your mean and your deviations use different ages: one the middles of the groups, the "
            "other their starts. Use the middles for both.",
            lambda counts: variance(counts, 0) ** 0.5,
        ),
        Mistake(
            "not_weighted",
            "`std()` of the ages counts every row once. Weight each row by its births.",
            lambda counts: counts.age.std(),
        ),
        Mistake(
            "spread_of_counts",
            "That is the spread of the numbers of births. You need the spread of the ages, with "
            "the births as weights.",
            lambda counts: counts.births.std(),
        ),
        Mistake(
            "not_divided",
            "You did not divide the weighted sum of squares by the total of the births.",
            lambda counts: (variance(counts) * counts.births.sum()) ** 0.5,
        ),
    ],
    hints=[
        "First find the mean age, from the middles of the groups. `np.average(values, "
        "weights=...)` takes a weighted mean.",
        "The variance is the mean of (middle − mean age)², with the same weights. In Python a "
        "square is `** 2`, and `np.sqrt` takes a root.",
    ],
)


EARLIER_ALPHA = Choice(
    "earlier_alpha",
    "Moving the start",
    answer="a",
    options="abcd",
    praise="No birth moved, and yet the cv changed. So fix alpha before you compare.",
    mistakes=[
        Mistake(
            "cv_is_fixed",
            "The cv is the sd divided by birth expectancy, not by the mean age. If the wait "
            "grows, the cv cannot stay.",
            "b",
        ),
        Mistake(
            "sd_grows",
            "Every wait grows by the same three years, so the waits differ from each other just "
            "as before.",
            "c",
        ),
        Mistake(
            "wait_for_age",
            "The mothers' mean age stays the same. But birth expectancy is a wait, and it is "
            "counted from alpha.",
            "d",
        ),
    ],
    hints=[
        "Think of a child born when its mother is 28. How long does it wait from 15, and from 12?",
        "What does adding 3 to every wait do to their mean, and to their sd? The cv is the second "
        "over the first.",
    ],
)
