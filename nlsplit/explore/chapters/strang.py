"""Figures for the chapter "Lie–Trotter and Strang"."""

from collections.abc import Mapping

import numpy as np

from nlsplit.explore import (
    Choice,
    Explorer,
    Line,
    Picture,
    Plot,
    Points,
    Slider,
    Slope,
    VLine,
    live,
)
from nlsplit.explore.chapters.equation import SPACE_TICKS
from nlsplit.field import Real

# For each scheme: its name in the text, and its order.
SCHEMES = {"lie_trotter": ("Lie–Trotter", 1), "strang": ("Strang", 2)}


@Explorer.live(n=Slider("steps n", [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 128, 256], default=4))
def taking_turns(n: int) -> Picture:
    """Carry a soliton to t = 1/2 in n steps of either scheme."""
    psi0, exact = live.soliton(64, 2.0, 1), live.soliton(64, 2.0, 1, t=0.5)
    densities, errors, notes = [], [], []
    for scheme, (name, _) in SCHEMES.items():
        run = live.integrate(psi0, scheme, 0.5 / n, steps=n, equation=live.equation(-1), samples=2)
        densities.append(Line(psi0.x, abs(run.final.values) ** 2, name))
        errors.append(Line(psi0.x, abs(run.final.values - exact.values), name))
        notes.append(f"{live.distance(run.final, exact):.3g} ({name})")
    return Picture(
        Plot(
            *densities,
            Line(psi0.x, abs(exact.values) ** 2, "exact", color="grey", style="dashed"),
            xlabel="position x",
            ylabel="|ψ|² at t = 1/2",
            xticks=SPACE_TICKS,
        ),
        Plot(
            *errors,
            xlabel="position x",
            ylabel="size of the error",
            ylog=True,
            ylim=(1e-6, 10),
            xticks=SPACE_TICKS,
        ),
        note=f"Errors in the H¹ norm: {notes[0]} and {notes[1]}.",
        alt="A soliton at t = 1/2 as each of the two schemes computes it, and their errors.",
    )


@Explorer.live(
    scheme=Choice("scheme", {name: key for key, (name, _) in SCHEMES.items()}, default="strang"),
    h=Slider("step size h", [0.05, 0.1, 0.2, 0.3], default=0.2),
    done=Slider("progress in %", np.arange(401) / 4, play_seconds=8),
)
def one_step(scheme: str, h: float, done: float) -> Picture:
    """Take one step from a soliton, flow by flow. Each term acts for a time h in all."""
    turns = {"lie_trotter": [("B", 1.0), ("A", 1.0)], "strang": [("A", 0.5), ("B", 1), ("A", 0.5)]}
    psi = psi0 = live.soliton(64, 2.0, 1)
    left, spent, note = done / 50, {"A": 0.0, "B": 0.0}, "The step has not begun."
    for term, share in turns[scheme]:
        if left <= 0:
            break
        part = min(share, left)
        if term == "A":
            psi = live.from_coefficients(np.exp(-1j * part * h * psi.j**2) * psi.coefficients)
            note = "A turns the coefficients, and keeps their sizes."
        else:  # κ = -1
            psi = live.from_values(np.exp(1j * part * h * abs(psi.values) ** 2) * psi.values)
            note = "B turns the values, and keeps their sizes."
        left, spent[term] = left - part, spent[term] + part
    exact = live.soliton(64, 2.0, 1, t=h)
    return Picture(
        Plot(
            Line(psi0.x, abs(exact.values), "exact |ψ| at t = h", color="grey", style="dashed"),
            Line(psi0.x, psi.values.real, "real part", color="green"),
            Line(psi0.x, abs(psi.values), "|ψ|", color="blue"),
            xlabel="position x",
            ylabel="values",
            xticks=SPACE_TICKS,
            ylim=(-2.3, 4.2),
        ),
        Plot(
            Line(psi0.j, abs(exact.coefficients), "exact", color="grey", style="dashed"),
            Points(psi0.j, abs(psi.coefficients), "|ψⱼ|", color="blue"),
            xlabel="mode j",
            ylabel="sizes of the coefficients",
            xlim=(-12.5, 12.5),
            ylim=(-0.02, 0.8),
        ),
        note=f"{note} Time so far: {spent['A']:.2f}h for A, {spent['B']:.2f}h for B.",
        alt="The values and the coefficients of a soliton, part of the way through one step.",
    )


def orders(h: Real, one_step: Mapping[str, Real], many_steps: Mapping[str, Real]) -> Picture:
    """Plot the local and the global errors of both schemes, with the slopes to expect."""
    plots = []
    for title, errors, gain in [("After one step", one_step, 1), ("At t = 1", many_steps, 0)]:
        lines: list[Line] = []
        for color, (scheme, (name, order)) in zip(["blue", "red"], SCHEMES.items(), strict=True):
            lines.append(Line(h, errors[scheme], name, color=color, markers=True))
            lines.append(Slope(order + gain, h, (h[-1], errors[scheme][-1] / 3), color=color))
        plots.append(
            Plot(*lines, xlabel="step size h", ylabel="H¹ error", title=title, xlog=True, ylog=True)
        )
    return Picture(*plots)


@Explorer.live(
    profile=Choice("profile", ["rough", "smooth"]),
    K=Slider("K", [4, 6, 8, 12, 16, 24, 32], default=16),
)
def convergence(profile: str, K: int) -> Picture:
    """Show that rough data reach the order of a scheme only once hK² is below π."""
    psi0 = (live.rough if profile == "rough" else live.smooth)(K, 0.5)
    exact = live.integrate(psi0, "blanes_moan_s10", 1 / 1024, steps=1024, samples=2).final
    counts = [round(2 ** (k / 2)) for k in range(4, 25)]
    lines = []
    for scheme, (name, _) in SCHEMES.items():
        runs = [live.integrate(psi0, scheme, 1 / n, steps=n, samples=2) for n in counts]
        errors = [live.distance(run.final, exact) for run in runs]
        lines.append(Line([1 / n for n in counts], errors, name, markers=True))
    return Picture(
        Plot(
            *lines,
            VLine(np.pi / K**2, "hK² = π", style="dashed"),
            xlabel="step size h",
            ylabel="H¹ error at t = 1",
            xlog=True,
            ylog=True,
            ylim=(1e-9, 0.1),
        ),
        alt="The errors of both schemes against the step size, with a mark at hK² = π.",
    )
