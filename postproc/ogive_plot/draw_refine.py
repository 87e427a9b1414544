"""The forces on a sequence of grids, and their extrapolated limits."""

from .run import Run
from .style import COLOURS, Pictures, chart, legend_beside


def draw(run: Run) -> Pictures:
    levels, summary = run.table("refine"), run.summary
    spacing, converged = levels["spacing"], levels["status"] == "converged"
    first = ("cl", "$C_L$") if run.option("cl") is None else ("alpha", r"$\alpha$, degrees")
    shown = [first, ("cd", "$C_D$"), ("cm", "$C_M$")] + [("ch", "$C_H$")] * ("ch" in levels)
    if run.viscous:
        shown += [("cd_pressure", "pressure drag"), ("cd_friction", "friction drag")]
    rows = 1 if len(shown) == 3 else 2
    figure, panels = chart(run.title, rows, -(-len(shown) // rows), height=0.4 + 2.5 * rows)
    for spare in panels[len(shown):]:
        spare.remove()
    for panel, (name, label) in zip(panels, shown):
        panel.plot(spacing[converged], levels[name][converged], "o-", label="grids")
        if not converged.all():
            panel.plot(spacing[~converged], levels[name][~converged], "x", color="0.3",
                       label="unconverged")
        limit, error, order = (summary.get(name + end) for end in ("", "_error", "_order"))
        if limit is not None and error is not None:
            panel.errorbar(0, limit, error, fmt="s", color=COLOURS[1], capsize=3,
                           label="limit")
            verdict = "not asymptotic" if not summary.get(f"{name}_asymptotic") else (
                "same on every grid" if order is None else f"order {order:.2f}")
            panel.set_title(rf"${round(limit, 6) + 0.0:.6f} \pm {error:.6f}$" f"\n{verdict}")
        low, high = panel.get_ylim()
        if high - low < 1e-4:  # do not magnify the round-off of a symmetric flow
            panel.set_ylim(low - 1e-4, high + 1e-4)
        panel.ticklabel_format(axis="y", style="plain")
        root = r"\sqrt[3]" if run.is_3d else r"\sqrt"
        panel.set(xlabel=rf"spacing, $1/{root}{{\mathrm{{cells}}}}$", ylabel=label)
        panel.locator_params(axis="x", nbins=3)
    legend_beside(figure, panels[1])
    yield "convergence", figure
