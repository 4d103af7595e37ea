"""`kaiclock.plot` on the results that name no plot themselves, and on axes placed by hand."""

from pathlib import Path

import pytest
from matplotlib.figure import Figure
from support import BRUSSELATOR, DECAY, model_of

import kaiclock
from kaiclock.oscillations.measure import Oscillation
from kaiclock.plotting import style


def test_data_are_drawn_as_they_were_read(tmp_path):
    Path(path := tmp_path / "d.csv").write_text("time,WT,mutant\n0,1,4\n4,2,5\n8,3,6\n12,2,5\n")
    axes = kaiclock.plot(kaiclock.read_data(path), Figure().add_subplot())
    assert [list(line.get_ydata()) for line in axes.lines] == [[1, 2, 3, 2], [4, 5, 6, 5]]
    assert [text.get_text() for text in axes.get_legend().get_texts()] == ["WT", "mutant"]


def test_a_measurement_shows_its_range_and_period():
    axes = kaiclock.plot(Oscillation("oscillating", 24, 0.2, 0.8), Figure().add_subplot())
    assert [line.get_ydata()[0] for line in axes.lines] == [0.2, 0.8]
    assert "period 24 h" in axes.get_legend().get_texts()[0].get_text()


def test_panels_stay_within_axes_that_were_placed_by_hand():
    top, bottom = style.split(Figure().add_axes((0.5, 0.1, 0.4, 0.6)), 2, height_ratios=[3, 1])
    corners = (*bottom.get_position().min, *top.get_position().max)
    assert corners == pytest.approx((0.5, 0.1, 0.9, 0.7))


def test_a_table_that_was_cut_down_says_what_is_missing():
    table = kaiclock.simulate(model_of(DECAY), 1, 3, observe="S")
    for part, cause in ((table.rename(columns={"time": "t"}), "'time'"), (table[:0], "no rows")):
        with pytest.raises(kaiclock.InputError, match=cause):
            kaiclock.plot(part, Figure().add_subplot())


RESULTS = {
    "time course": lambda model: kaiclock.simulate(model, 10, observe="X"),
    "scan": lambda model: kaiclock.scan(model, {"a": [0.9, 1]}, observe="X", jobs=1),
    "prc": lambda model: kaiclock.prc(model, {"a": 1.2}, 1, 2, observe="X", jobs=1),
}


@pytest.mark.parametrize("kind", RESULTS)
def test_results_laid_over_each_other_have_their_labels_and_colours(kind):
    result, axes = RESULTS[kind](model_of(BRUSSELATOR)), Figure().add_subplot()
    panels = len(kaiclock.plot(result, axes, label="wild type").figure.axes)
    kaiclock.plot(result, axes, label="mutant")
    lines, labels = axes.get_legend_handles_labels()
    assert [text.get_text() for text in axes.get_legend().get_texts()] == ["wild type", "mutant"]
    assert (len(labels), len({line.get_color() for line in lines})) == (2, 2)
    assert len(axes.figure.axes) == panels
    assert "label" not in result.attrs


def test_a_label_is_the_title_where_there_is_no_single_curve():
    table = kaiclock.steady_states(model_of(BRUSSELATOR), observe="X")
    assert kaiclock.plot(table, Figure().add_subplot(), label="mine").get_title("left") == "mine"


@pytest.mark.parametrize("kind", ["png", "svg", "pdf"])
def test_a_picture_is_the_same_file_on_another_day(kind, monkeypatch):
    def picture_at(seconds):
        monkeypatch.setenv("SOURCE_DATE_EPOCH", seconds)  # the time, as matplotlib reads it
        return style.picture(lambda figure: figure.add_subplot().plot([0, 1]), kind=kind)

    assert picture_at("0") == picture_at("1000000")
