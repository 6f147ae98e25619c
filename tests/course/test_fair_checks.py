"""An answer that is right by the text of its task passes the checks, whatever form it takes."""

import sys
from collections import UserDict
from copy import deepcopy
from functools import cache
from unittest.mock import MagicMock

import numpy as np
import pytest

import nlsplit as nl
from tests.course.classroom import find, role
from tests.course.test_checks import FUNCTIONS, SHIPPED, TOOLS, functions, source

MAY_CHANGE_ARGUMENTS = ["ps2", "ps4", "ps5", "ps6"]


def cells(name):
    code = [cell for cell in source(name)["cells"] if cell["cell_type"] == "code"]
    return [cell for cell in code if role(cell).get("grade_id") != "checks"]


def execute(cell, names):
    """Run a cell. The file name of its code says whether a student wrote it."""
    author = "<student>" if role(cell).get("solution") else "<given>"
    exec(compile(cell["source"].replace("SEED = 0", "SEED = 3"), author, "exec"), names)


@cache
def solve(name):
    """Return the names of the model solution, and the cells that reach each of its functions."""
    names, reaching = dict(TOOLS), {function: {} for _, function in functions(name)}

    def traced(function, right):
        def call(*arguments):
            reaching[function][cell["id"]] = cell
            return right(*arguments)

        return call

    models = {}
    for cell in cells(name):
        if "plt." in cell["source"]:
            continue
        for reached in reaching.values():
            if any(not role(x).get("grade") for x in reached.values()):  # a result was stored
                reached[cell["id"]] = cell
        execute(cell, names)
        for function in reaching.keys() & names.keys() - models.keys():
            models[function] = names[function]
            names[function] = traced(function, names[function])
    names.update(models)
    return names, reaching


def run_with(name, function, variant, only=None):
    """Put `variant(model)` in a function's place, and run the cells that reach it, or one."""
    names, reaching = solve(name)
    chosen = [x for x in reaching[function].values() if only in (None, role(x).get("grade_id"))]
    assert any(role(cell).get("grade") for cell in chosen)
    before = dict(names)
    try:
        names[function] = variant(names[function])
        for cell in chosen:
            execute(cell, names)
    finally:
        names.update(before)


def plain(result, container=list, number=lambda x: x):
    """Return a result without NumPy's types, with each array, pair or set as a `container`."""
    if isinstance(result, np.ndarray | np.generic):
        result = result.tolist()
    if isinstance(result, dict):
        return {key: plain(x, container, number) for key, x in result.items()}
    if isinstance(result, list | tuple | set):
        return container([plain(x, container, number) for x in result])
    return number(result) if isinstance(result, int | float) else result


def then(convert):
    return lambda model: lambda *arguments: convert(model(*arguments))


@pytest.mark.parametrize("container", [list, tuple])
@pytest.mark.parametrize(("name", "function"), FUNCTIONS)
def test_a_function_may_return_plain_containers(name, function, container):
    run_with(name, function, then(lambda result: plain(result, container)))


def lazy(model):
    """Nothing can compute with an iterator, so this also shows a result that is passed on raw."""
    return then(lambda result: plain(result, iter))(model)


def typed_as_complex(model):
    return then(lambda result: plain(result, list, complex))(model)


def scribbling(model):
    """Use up each argument, as a function does that works in place."""

    def call(*arguments):
        changeable = [x for x in arguments if isinstance(x, np.ndarray | list | dict)]
        assert len({id(x) for x in changeable}) == len(changeable), "one object in two places"
        result = deepcopy(model(*arguments))
        for argument in changeable:
            if isinstance(argument, np.ndarray):
                argument.fill(7)
            else:
                argument.clear()
        return result

    return call


@pytest.mark.parametrize(
    ("name", "variant"),
    [(name, variant) for name in SHIPPED for variant in (lazy, typed_as_complex)]
    + [(name, scribbling) for name in MAY_CHANGE_ARGUMENTS],
)
def test_checks_and_plots_assume_no_more_than_the_tasks(name, variant):
    def for_given_code(model):
        """How a student's functions treat each other is up to the student."""
        other = variant(model)
        return lambda *x: (other if sys._getframe(1).f_code.co_filename == "<given>" else model)(*x)

    names, plt = dict(TOOLS), MagicMock()
    plt.subplots.side_effect = lambda *shape, **_: (None, panels(shape))
    pending = {function for _, function in functions(name)} - {"advance"}  # it returns any state
    for cell in cells(name):
        execute(cell, names)
        names["plt"] = plt
        for function in pending & names.keys():
            names[function] = for_given_code(names[function])
            pending.remove(function)
    assert not pending
    drawn = [x for call in plt.mock_calls for x in call.args]
    assert not [x for x in drawn if hasattr(x, "__next__")]


def panels(shape):
    array = np.empty(shape, dtype=object)
    array.fill(MagicMock())
    return array


def to_digits(digits):
    return then(lambda weights: [float(f"{x:.{digits}g}") for x in weights])


def to_places(places):
    return then(lambda steps: np.round(steps, places))


def with_entry(place, value):
    return then(lambda sequence: sequence | {place: value})


def counting_steps_with_nlsplit(model):
    def call(psi0, scheme, h, N, eps, intervals):
        nl.mfe.intervals.steps_per_interval(eps, h)
        return model(psi0, scheme, h, N, eps, intervals)

    return call


RIGHT = {
    "twelve digits": ("ps2", "five_weights", to_digits(12)),
    "rounded to drop repeats": ("ps4", "dangerous_steps", to_places(8)),
    "keys of a dictionary": ("ps4", "dangerous_steps", then(lambda hs: dict.fromkeys(hs).keys())),
    "array of pairs": ("ps4", "couplings", then(lambda pairs: np.array(sorted(pairs)))),
    "other mapping": ("ps5", "cubic", then(UserDict), "check-cubic"),
    "zero at no mode": ("ps5", "cubic", with_entry((9, 0), 0), "check-cubic"),
    "round-off at no frequency": ("ps5", "cubic", with_entry((0, 99), 1e-16), "check-cubic"),
    "floats as keys": (
        "ps5",
        "cubic",
        then(lambda v: {(float(j), float(k)): x for (j, k), x in v.items()}),
        "check-cubic",
    ),
    "nlsplit without staircase": ("ps6", "ledger", counting_steps_with_nlsplit),
}


@pytest.mark.parametrize("case", RIGHT)
def test_an_answer_that_the_task_allows_passes(case):
    run_with(*RIGHT[case])


@pytest.mark.parametrize(
    ("name", "unsolved", "label"),
    [("ps3", "heun_step", "check-mass-rate"), ("ps6", "invariant", "check-flow")],
)
def test_a_task_does_not_pay_for_another_that_it_does_not_need(monkeypatch, name, unsolved, label):
    names, _ = solve(name)
    monkeypatch.setitem(names, unsolved, MagicMock(side_effect=NotImplementedError))
    execute(find(source(name), label), names)
    names[unsolved].assert_not_called()


def late_call_to_nlsplit(result):
    nl.Field([0, 1])
    yield from result


def changing_its_argument(model):
    return lambda values, *rest: (model(values, *rest), values.fill(7))[0]


WRONG = {
    "library in a generator": ("ps1", "resample", then(late_call_to_nlsplit), "yourself"),
    "text": ("ps1", "breather_error", then(str), "not an array of numbers"),
    "eleven digits": ("ps2", "five_weights", to_digits(11), "sum to"),
    "argument changed": ("ps3", "mass_rate", changing_its_argument, "changed its argument"),
    "library in the pairs": ("ps4", "couplings", then(late_call_to_nlsplit), "yourself"),
    "no order": ("ps4", "dangerous_steps", then(set), "not an array of numbers"),
    "five places": ("ps4", "dangerous_steps", to_places(5), "two turns"),
    "complex step": ("ps4", "find_peak", then(lambda h: h + 1e-6j), "not real"),
    "no dictionary": ("ps5", "cubic", then(lambda v: list(v.items())), "is a dictionary"),
    "small entry at no mode": ("ps5", "cubic", with_entry((9, 0), 1e-7), "alias it"),
    "NaN at no frequency": ("ps5", "cubic", with_entry((0, 99), np.nan), "cannot occur"),
    "infinity at no frequency": ("ps5", "cubic", with_entry((0, 99), np.inf), "cannot occur"),
    "half a frequency": ("ps5", "cubic", with_entry((0, 0.5), 1), "cannot occur"),
}


@pytest.mark.parametrize("case", WRONG)
def test_a_wrong_answer_of_a_like_form_fails(case):
    name, function, variant, hint = WRONG[case]
    _, reaching = solve(name)
    own = next(role(x)["grade_id"] for x in reaching[function].values() if role(x).get("grade"))
    with pytest.raises(AssertionError, match=hint):
        run_with(name, function, variant, own)
