"""Python's errors, and names from other languages, each with its plain words."""

#: For code that Python cannot read: what the cell holds, an id and the explanation.
IN_SOURCE = (
    (r"[“”‘’]", "curly_quotes", 'Python needs straight quotation marks, `"`. Type them again.'),
    (r"[×·÷−–²]", "printed_symbol", "A sign copied from print: type `*`, `/`, `-` or `**`."),
    (r"<-", "r_arrow", "Python assigns with `=`, not with R's `<-`."),
    (r"%>%|\|>", "r_pipe", "Python has no pipe. Join steps with a dot, or give each its line."),
    (r"%\*%", "r_matrix_product", "R's product of matrices, `%*%`, is `@` in Python."),
    (
        r"[^\d]\.[*/^]",
        "dotted_sign",
        "Python needs no dot before a sign: `*` and `/` work row by row.",
    ),
    (r"\w\$\w", "r_dollar", 'R\'s `table$column` is `table["column"]` in Python.'),
    (
        r"\bfunction\s*\(|\)\s*\{",
        "r_block",
        "Python starts a block with `:` and indents it. A function starts with `def`.",
    ),
    (r"&&|\|\||![a-z(]", "r_logic", "For columns, “and” is `&`, “or” is `|` and “not” is `~`."),
    (
        r",\s*\]|\[\s*,",
        "r_index",
        "An empty place in `[ , ]` is R. In Python, write `:` there, after `.loc`.",
    ),
    (r"=>|=<", "comparison", "Write `>=` or `<=`, with the `=` second."),
    (
        r"=\s*=\s*[A-Z]+\(|=\s+=",
        "spreadsheet",
        "A formula in Python does not start with its own `=`.",
    ),
    (r"\d%", "per_cent_sign", "Python has no per cent sign: 5% is `0.05`."),
    (r"\b\d+,0\d", "comma_in_number", "A number takes no comma. Write `2.05` or `100000`."),
    (r"\b\d+ 000\b", "space_in_number", "A number takes no space. Write `100000` or `100_000`."),
    (r"\bin +\w+:[\w(]", "r_range", "R's `1:n` is `range(n)` in Python, which counts from 0."),
)
TIMES = "Python does not multiply things that stand side by side. Write `*` between them."
#: What the error says, an id and the explanation, in which \1 is the pattern's first group.
IN_ERROR = (
    (
        r"was never closed|unexpected EOF|EOF in multi|incomplete input",
        "unclosed_bracket",
        "A bracket is opened and never closed, or the line stops too early. Count the brackets.",
    ),
    (
        r"unmatched '|does not match opening",
        "unclosed_bracket",
        "A closing bracket has no partner. Count the brackets, and check their kinds.",
    ),
    (r"unterminated .*string", "unclosed_quote", "A quotation mark is opened and never closed."),
    (
        r"expected ':'",
        "missing_colon",
        "A line with `def`, `for`, `if` or `else` must end with `:`.",
    ),
    (
        r"IndentationError|TabError|'return' outside",
        "indentation",
        "The spaces at the start of a line are wrong. Lines inside `def`, `for` or `if` are "
        "indented by four, and other lines are not. To go on with a formula on the next line, put "
        "it in brackets.",
    ),
    (
        r"invalid decimal literal|'(int|float|numpy\.\w+|Series)' object is not callable",
        "times_missing",
        f"{TIMES} To pick a row, use square brackets.",
    ),
    (
        r"Maybe you meant '=='|cannot contain assignment",
        "assigned_for_compared",
        "One `=` sets a variable, and needs just a name on its left. To compare, write `==`.",
    ),
    (
        r"cannot assign without a target|assignment to|target object",
        "assigned_for_compared",
        "Inside `query`, compare with `==`. One `=` sets a value.",
    ),
    (
        r"forgot a comma",
        "missing_comma",
        "Something is missing between two values: a comma, or a sign such as `*`.",
    ),
    (
        r"positional argument follows",
        "argument_order",
        "Arguments with a name, such as `by=`, must come after those without. Several values for "
        "one argument go into a list: `[...]`.",
    ),
    (
        r"truth value of an? \w+",
        "if_on_column",
        "`if`, `and`, `or` and `a < x < b` need one True or False, but a column has one for each "
        "row. Choose rows with `column[condition]`. Join conditions with `&`, each in its own "
        "brackets.",
    ),
    (
        r"'r?(and|or)_'|for [&|]:|bitwise_(and|or)",
        "brackets",
        "`&` and `|` are worked out before `<` and `==`. Put each condition in its own brackets.",
    ),
    (
        r"'DataFrame' object is not callable",
        "round_brackets",
        'Pick a column with square brackets: `table["column"]`.',
    ),
    (
        r"'(method|builtin_function_or_method|function)' object is not subscriptable",
        "square_brackets",
        "A function or method is called with round brackets, not square ones.",
    ),
    (
        r"No axis named",
        "wrong_axis",
        "pandas reads what you put in the round brackets as an axis. That can only be 0, for down "
        "each column, or 1, for along each row.",
    ),
    (
        r"'_i?LocIndexer'",
        "round_brackets",
        "`.loc` and `.iloc` take square brackets, not round ones.",
    ),
    (
        r"'ellipsis'",
        "blank_left",
        "Something that you use still holds `...`. Fill that in first, or compute it here.",
    ),
    (
        r"'NoneType'",
        "kept_none",
        "Something here is `None`: it comes from `print`, from `inplace=True`, or from a function "
        "without `return`.",
    ),
    (
        r"operand type.*'list'|multiply sequence|concatenate list",
        "list_for_column",
        "Arithmetic row by row needs columns of numbers. Here one side is a list, or a column of "
        "text such as `15-19`.",
    ),
    (
        r"operand type.*'str'|to numeric|concatenate str|dtype '?str|with dtype str|convert string "
        r"to float|not supported between.*'str'|Invalid comparison between",
        "text_for_number",
        "Text is mixed with numbers here. Look for quotation marks round a number or a name, or a "
        "column of labels such as `15-19`.",
    ),
    (
        r"convert the series to|only (length-1|size-1|0-dimensional) arrays|must be real number, "
        r"not|not 'Series'",
        "column_for_number",
        "This step takes one number, and you gave it a column. `np.exp`, `np.log` and `np.sqrt` "
        "work on columns; those of `math` do not.",
    ),
    (
        r"'numpy.ndarray' object has no attribute '(\w+)'",
        "array_for_column",
        r"This is a NumPy array, which has no `.\1`. Use `[...]` to pick from it, or keep it as a "
        r"pandas column.",
    ),
    (
        r"'(?:list|tuple)' object has no attribute '(\w+)'",
        "list_for_column",
        r"This is a list, which has no `.\1`. Make it a column with `pd.Series(...)`.",
    ),
    (
        r"'(int|numpy.int64)' object is not iterable",
        "number_for_column",
        "One number has no rows to go through. To repeat something, loop over `range(number)`.",
    ),
    (
        r"'(?:int|float|numpy\.\w+)' object (?:has no attr|is not (?:subscr|iter)|does not support "
        r"item)|index to scalar",
        "number_for_column",
        "This is already one number, and you treat it as a column. Look at the step before: a "
        "method applies only to what stands just before it.",
    ),
    (
        r"broadcast together|[Ll]engths? (of values|must match|of weights)|same (length|size|first "
        r"dimension)|shapes of a and weights|not aligned|identically-labeled|Unalignable|Item "
        r"wrong length|did not match indexed",
        "lengths_differ",
        "Two columns here do not have the same rows. Did you choose rows, or add one, in only one "
        "of them? Print `len(...)` of each.",
    ),
    (
        r"duplicate entries|duplicate labels",
        "repeated_rows",
        "Several rows have the same labels, so pandas cannot tell which to take. Keep only the "
        "rows you need first, such as one age.",
    ),
    (
        r"mean\(\) got an unexpected keyword argument 'weights'",
        "unknown_argument",
        "`mean` takes no weights. A weighted mean is `np.average(..., weights=...)`.",
    ),
    (
        r"unexpected keyword argument '(\w+)'|has no property '(\w+)'",
        "unknown_argument",
        r"This function has no argument called `\1\2`. Put `?` after its name to see those it has.",
    ),
    (
        r"missing \d+ required|takes .* positional argument|multiple values for",
        "argument_count",
        "A function was given too many arguments, or too few. Keep the first line of a `def` as it "
        "came. Several columns go into one list: `[...]`.",
    ),
    (
        r"indices must be integers|non-integer key|cannot be interpreted as an integer|requires "
        r"numeric indexers|cannot do positional|Location based indexing|only integers, slices",
        "row_not_whole",
        "A position must be a whole number. For a column's name use `.loc` or `[...]`; between two "
        "rows, use `np.interp`.",
    ),
    (
        r"list assignment index",
        "list_too_short",
        "A list does not grow when you assign past its end. Add to it with `.append(...)`.",
    ),
    (
        r"out-of-bounds|out of (bounds|range)|cannot enlarge",
        "past_the_end",
        "You ask for a position that is not there. Positions count rows from 0, so the last is the "
        "length minus 1. They are not ages.",
    ),
    (
        r"local variable '(\w+)'",
        "undefined_name",
        r"`\1` is used before it has a value. Give it one first, above any loop or `if`.",
    ),
    (
        r"ZeroDivisionError",
        "division_by_zero",
        "Something is divided by zero. Print the denominator.",
    ),
    (
        r"RecursionError",
        "calls_itself",
        "The function calls itself without end. Compute the result, and `return` it.",
    ),
    (
        r"KeyboardInterrupt|Endless",
        "endless_loop",
        "The code did not finish. Look for a loop that never ends.",
    ),
    (
        r"No module named '(\w+)",
        "not_installed",
        r"There is no package called `\1` here. The course needs only `np`, `pd` and `dt`.",
    ),
    (r"(?s)DataError: (.*)", "data_refused", r"The library could not use what you gave it. \1"),
)
#: Names from R and spreadsheets, and what Python has in their place.
FOREIGN = {
    **{
        name: f"`np.{name}(...)`"
        for name in ("sqrt", "exp", "log", "trapezoid", "interp", "average")
    },
    **{name: f"`column.{name}()`" for name in ("mean", "cumsum", "cumprod", "diff", "prod", "sum")},
    **dict.fromkeys(("length", "nrow"), "`len(...)`"),
    **dict.fromkeys(("weighted", "weighted_mean", "sumproduct"), "`np.average(x, weights=...)`"),
    **dict.fromkeys(("lag", "lead"), "`column.shift(...)`"),
    **dict.fromkeys(("ifelse", "if_else"), "`np.where(...)`"),
    **dict.fromkeys(("subset", "filter"), "`table[condition]`"),
    **{"c": "a list, `[...]`", "rev": "`column[::-1]`", "sd": "`column.std()`", "ln": "`np.log`"},
    **{"true": "`True`", "false": "`False`", "na": "`np.nan`", "inf": "`np.inf`", "e": "`np.exp`"},
    **{"tail": "`column.iloc[-1]`", "head": "`column.iloc[0]`", "seq": "`np.arange(...)`"},
    **{"mutate": '`table["new"] = ...`', "select": '`table[["a", "b"]]`', "pull": '`table["a"]`'},
    **{"group_by": "`.groupby(...)`", "pivot_wider": "`.pivot(...)`", "trapz": "`np.trapezoid`"},
}
IMPORTS = {"np": "numpy as np", "pd": "pandas as pd", "plt": "matplotlib.pyplot as plt"}
IMPORTS |= {"dt": "demotools_lite as dt", "math": "math"}
