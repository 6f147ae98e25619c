"""The play button. No test here depends on how fast the machine is."""

import pytest

from nlsplit.explore import Explorer, Slider
from tests.browser.pages import move, note, opened, settled, write_page
from tests.browser.samples import button, legend, race

RECORD = """figure => {
    figure.notes = [];
    const note = figure.querySelector(".nlsplit-note");
    figure.addEventListener("picture", () => figure.notes.push(Number(note.textContent.slice(3))));
}"""


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    time = Slider("time", range(-1, 4000), default=0, play_seconds=400)
    endless = Explorer.live(speed=race.controls["speed"], t=time)(race.draw)
    return write_page(tmp_path_factory.mktemp("page"), race, endless)


def test_it_plays_to_the_end_and_then_from_the_start(visit, address):
    figure = opened(visit, address, "race")
    for _ in range(2):
        figure.evaluate(RECORD)
        button(figure, "Play").press("Enter")
        figure.page.wait_for_function("f => f.notes.at(-1) === 60", arg=figure.element_handle())
        times = sorted(set(shown := figure.evaluate("f => f.notes")))
        assert len(times) >= 4
        assert shown == sorted(shown)
        assert figure.get_by_label("time", exact=True).input_value() == "60"
        assert legend(figure) == []
    figure.page.wait_for_url("**?race.t=60#explorer-race")


@pytest.mark.parametrize("stop", ["pause", "slider", "reset"])
def test_it_goes_on_under_another_control_until_it_is_stopped(visit, address, stop):
    figure = opened(visit, address, "race-2")
    time = figure.get_by_label("time", exact=True)
    button(figure, "Play").press("Space")
    move(figure.locator("[name=speed]"), 1)
    figure.page.wait_for_function("time => time.value > 5", arg=time.element_handle())
    assert figure.locator(".nlsplit-note").get_attribute("aria-busy") == "true"
    {
        "pause": lambda: button(figure, "Pause").press("Space"),
        "slider": lambda: time.press("Home"),
        "reset": button(figure, "Reset").click,
    }[stop]()
    settled(figure)
    stopped = int(time.input_value()) - 1
    figure.page.wait_for_timeout(300)
    assert note(figure) == {"pause": f"at {2 * stopped}", "slider": "at -2", "reset": "at 0"}[stop]
    assert button(figure, "Play").is_visible()


def test_with_reduced_motion_it_steps_and_nothing_moves_by_itself(visit, address):
    figure = opened(visit, address, "race", reduced_motion="reduce")
    figure.evaluate(RECORD)
    for _ in range(13):
        button(figure, "Step").press("Enter")
        settled(figure)
    figure.page.wait_for_timeout(300)
    assert figure.evaluate("f => f.notes") == [*range(5, 61, 5), 0]
    figure.page.emulate_media(reduced_motion="no-preference")
    button(figure, "Play").wait_for()
