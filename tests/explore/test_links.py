import pytest

from nlsplit.explore.page.links import address, offers_in
from nlsplit.explore.page.markup import explorer_html
from tests.browser.samples import level

OFFERS = offers_in(["<p>Words</p>", *[explorer_html(level)] * 2])


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("level.height=4e1", "?level.height=40#explorer-level"),
        ("level-2.sign=Down, far", "?level-2.sign=down%2C+far#explorer-level-2"),
    ],
)
def test_a_value_may_be_spelled_as_in_the_address(query, expected):
    assert address(query, OFFERS) == expected


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("level.height=101", "level.height has no value '101'"),
        ("level.height=", "has no value ''"),
        ("level.width=1", r"no control 'width'; it has \['sign', 'height'\]"),
        ("level-3.height=1", "no explorer 'level-3'"),
        ("level.height=1&level-2.height=1", "one explorer"),
        ("level.height=1&level.height=2", "each once"),
        ("", "one explorer"),
    ],
)
def test_a_link_that_no_control_can_follow_is_refused(query, message):
    with pytest.raises(ValueError, match=message):
        address(query, OFFERS)
