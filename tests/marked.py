"""Networks that hide a marked name in every place that takes the user's text."""

import csv
import io
import random
import re
import zipfile
from base64 import b64decode

import networkx as nx

FIRST = ["Quilo", "Xanthe", "Zorba", "Vesna", "Yrsa", "Wendel"]
LAST = ["Qwertz", "Xyloph", "Zumthor", "Vrabec", "Yzerman"]
NAMES = [f"{first} {last}" for first in FIRST for last in LAST]
NUMBERS = [str(482221 + 1371 * number) for number in range(len(NAMES))]
MARK = re.compile("|".join([*FIRST, *LAST, *(rf"(?<![\d.]){number}" for number in NUMBERS)]).encode(), re.IGNORECASE)
HARMLESS = ("class", "gender", "age")


def as_csv(rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue().encode()


def files(seed, numbered):
    """Ties in three waves, and a table of actors. If `numbered`, only that table gives the names."""
    chance, ids = random.Random(seed), NUMBERS if numbered else NAMES
    a, b, c = chance.sample(range(len(NAMES)), 3)
    ties = [["from", "to", f"calls about {NAMES[a]}", "relation"]]
    for wave in ("spring", f"after {NAMES[b].split()[1]} left", ids[c]):
        graph = nx.planted_partition_graph(3, 10, 0.8, 0.04, seed=chance.randrange(10**6))
        ties += [[ids[u], ids[v], chance.randint(1, 5), wave] for u, v in graph.edges]
    disguises = {
        "boss": lambda who: ids[who],
        "unit": lambda who: NAMES[who].upper(),
        "team": lambda who: f"{NAMES[who].split()[0]}'s team",
        "pair": lambda who: f"{NAMES[who]} and {NAMES[a]}",
        "inbox": lambda who: NAMES[who].replace(" ", ".").lower() + "@example.org",
        "account": lambda who: (NAMES[who][0] + NAMES[who].split()[1]).lower() + "99",
        "desk": lambda who: f"near {ids[who]}",
        "file": lambda who: ", ".join(NAMES[who].split()[::-1]),
    }
    table = [["id", "name", *HARMLESS, f"trusts {NAMES[a]}", *disguises]]
    for place, (identifier, name) in enumerate(zip(ids, NAMES, strict=True)):
        harmless = [f"{5 + place // 10}A", chance.choice("FM"), chance.randint(14, 17)]
        leader = (a, b, c)[place // 10]
        table.append([identifier, name, *harmless, place % 2, *(disguise(leader) for disguise in disguises.values())])
    return as_csv(ties), as_csv(table)


def readable(content):
    """A file's text, with what is zipped or in base64 laid open."""
    if content[:2] == b"PK":
        book = zipfile.ZipFile(io.BytesIO(content))
        return b"".join(map(book.read, book.namelist()))
    embedded = re.findall(rb"svg\+xml;base64,([\w+/=]+)\"", content)
    return re.sub(rb"base64,[\w+/=]+", b"", content) + b"".join(map(b64decode, embedded))
