"""What the exporters share whose answers can be drawn, and written with the whole network."""

import re
from abc import abstractmethod
from collections.abc import Callable, Iterable
from itertools import chain

from kplex_core.drawing.description import Map
from kplex_core.exports import network_files, xml_files
from kplex_core.exports.exporter import Exporter
from kplex_core.network.graph import Array
from kplex_core.wording import listed

NETWORK_FILES = ("gexf", "graphml", "net", "clu", "dl")
FOR_PRINT = ("html", "svg", "png")


class NetworkExporter(Exporter):
    @abstractmethod
    def picture(self) -> Map: ...

    @abstractmethod
    def map(self) -> Map | None:
        """Where the graph files place the actors."""

    @abstractmethod
    def report(self) -> bytes: ...

    @abstractmethod
    def membership(self) -> dict[str, Array]:
        """What the graph files say of each actor, beside their attributes."""

    @abstractmethod
    def classes(self) -> Array:
        """A number for each actor, for Pajek."""

    @property
    def kinds(self) -> tuple[str, ...]:
        return (*super().kinds, *NETWORK_FILES, *FOR_PRINT)

    def user_texts(self) -> Iterable[object]:
        """All of the user's text that a picture might show."""
        network = self.network
        return chain(network.actors, network.mode_names, network.attributes, *network.attributes.values())

    def caution(self, kind: str) -> str:
        if kind == "dl":
            return network_files.ucinet_caution(self.network)
        if kind != "png" or _has_only_latin_letters(self.user_texts()):  # which spares loading matplotlib
            return ""
        from kplex_core.drawing import fonts

        if letters := fonts.letters_without_a_font(self.picture().texts):
            return (
                f"No font on this computer has {listed(letters, 3)}, so the PNG shows boxes in their place. "
                "Use the SVG, which keeps them as text, or install a font such as Noto."
            )
        return ""

    def make(self, kind: str, exact: bool = False) -> bytes:
        if kind in ("svg", "png"):
            from kplex_core.drawing import map_figure

            return map_figure.draw_map(self.picture(), kind)
        makers: dict[str, Callable[[], bytes]] = {
            "html": self.report,
            "graphml": lambda: xml_files.graphml(self.network, self.membership(), network_files.looks(self.map())),
            "gexf": lambda: xml_files.gexf(self.network, self.membership(), network_files.looks(self.map())),
            "net": lambda: network_files.pajek(self.network, network_files.looks(self.map())),
            "clu": lambda: network_files.pajek_partition(self.classes()),
            "dl": lambda: network_files.ucinet(self.network),
        }
        return makers[kind]() if kind in makers else super().make(kind, exact)


def _has_only_latin_letters(texts: Iterable[object]) -> bool:
    return not re.search("[^\\x00-\\u017f]", "".join(map(str, texts)))
