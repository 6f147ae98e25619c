import numpy as np
import pytest
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from nlsplit.explore.notebook.lettering import StampingRenderer


@pytest.mark.parametrize("angle", [0, 90, 270])
@pytest.mark.parametrize("text", ["Δ‖ψ‖₁² / ε²", "Åjgy", ".", "−5·10⁻⁵"])
def test_a_stamp_has_the_pixels_of_matplotlibs_own_text(text, angle):
    pictures = []
    for renderer in RendererAgg(300, 300, 130), StampingRenderer(300, 300, 130):
        pen = renderer.new_gc()
        renderer.draw_path(pen, Path.unit_rectangle(), Affine2D().scale(300), (1, 1, 1))
        pen.set_foreground("#0072b2")
        renderer.draw_text(pen, 140, 160, text, FontProperties(size=9), angle)
        pictures.append(np.array(renderer.buffer_rgba(), dtype=int))
    assert pictures[0][10:-10, 10:-10].min() < 128  # there is ink
    np.testing.assert_allclose(*pictures, atol=2)  # blending twice rounds twice
