"""The attribute that actors are shown by. The choice is saved with the network."""

from kplex_core import Network
from kplex_core.network import naming
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import controls


def _suggestion(tab: Tab, network: Network) -> str:
    known = tab.setting("suggested-names", None, about=network.records)
    if known.value is None:
        known.change(title := naming.suggested(network.records.actors, network.records.attributes))
        return title
    return str(known.value)


def _setting(tab: Tab, network: Network) -> Setting:
    return tab.note(network, "shown-by", _suggestion(tab, network))


def apply(tab: Tab) -> None:
    """Before a page is drawn. Pictures and tables that were made with other names are made again."""
    for network in [tab.network, tab.result.network] if tab.result else [tab.network]:
        records = network.records
        if not records.attributes:
            continue
        records.naming.choose(_setting(tab, network).value, records.actors, records.attributes)
        in_use = tab.setting("names-in-use", records.naming.attribute, about=records)
        if in_use.value != records.naming.attribute:
            tab.analyses.forget_finished()
        in_use.change(records.naming.attribute)


def choose(tab: Tab, width: int = 200) -> None:
    network = tab.network
    if not network.attributes:
        return
    suggested = _suggestion(tab, network)

    def title(attribute: str) -> str:
        return f"{attribute} (suggested)" if attribute and attribute == suggested else attribute or "their id"

    why = "In searches, pictures, tables and reports. Files keep the ids, and two with one name stay two."
    controls.choice(_setting(tab, network), "Show actors by", ["", *network.attributes], title, help=why, width=width)
