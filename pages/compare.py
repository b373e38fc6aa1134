"""Would another wave, k or model say the same? Is it chance?"""

from kplex_ui import shell, widgets
from kplex_ui.sections import doubts, models, sweeps, trust, two_modes, waves

VIEWS = {
    "Waves and relations": waves.show,
    "Other k and thresholds": sweeps.show,
    "Other models": models.show,
    "Chance": trust.show_significance,
    "Missing data": trust.show_robustness,
}

tab = shell.enter()
offered = list(VIEWS)[not waves.ways_to_cut(tab.network) :]
view, k = widgets.page_top(tab, "Compare", offered, without_k="Other k and thresholds")
doubts.remind(tab, tab.network)
if (view == "Chance" and tab.network.is_two_mode) or not two_modes.offer_projection(tab):
    VIEWS[view](tab, k)
