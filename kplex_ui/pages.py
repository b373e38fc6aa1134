"""The pages. A route is a page's id: it is in addresses and in saved work, so it never changes."""

from typing import NamedTuple


class Page(NamedTuple):
    title: str
    icon: str


PAGES = {
    "network": Page("Network", "hub"),
    "solve": Page("Solve", "play_circle"),
    "results": Page("Results", "groups"),
    "subgroups": Page("Subgroups", "workspaces"),
    "actors": Page("Actors", "person_search"),
    "compare": Page("Compare", "compare_arrows"),
    "history": Page("History", "history"),
}
# The pages on which a network is opened, and which therefore say why one could not be.
OPENING_PAGES = ("network", "history")
