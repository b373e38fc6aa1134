"""Would another k or model say the same? Is it chance?"""

from kplex_ui import shell, widgets
from kplex_ui.sections import doubts, models, sweeps, trust

VIEWS = {
    "Other k and thresholds": sweeps.show,
    "Other models": models.show,
    "Chance": trust.show_significance,
    "Missing data": trust.show_robustness,
}

tab = shell.enter()
view, k = widgets.page_top(tab, "Compare", list(VIEWS), without_k="Other k and thresholds")
doubts.remind(tab, tab.network)
VIEWS[view](tab, k)
