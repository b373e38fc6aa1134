"""The pages. A route is a page's id: it is in addresses and in saved work, so it never changes."""

from typing import NamedTuple


class Page(NamedTuple):
    title: str
    icon: str


PAGES = {
    "network": Page("Network", "hub"),
    "results": Page("Largest k-plex", "play_circle"),
    "subgroups": Page("Groups", "workspaces"),
    "actors": Page("Actors", "person_search"),
    "waves": Page("Over time", "timeline"),
    "compare": Page("Checks", "fact_check"),
    "history": Page("History", "history"),
}
# Released addresses that now show another page.
FORMER_ROUTES = {"solve": "results"}
# The pages on which a network is opened, and which therefore say why one could not be.
OPENING_PAGES = ("network", "history")
