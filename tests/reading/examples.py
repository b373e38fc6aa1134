"""One small network, written in every format: Ana–Ben 2, Ben–Zoë 1, Ana–Zoë 3, Zoë–Dev 1, and Eli alone."""

import io
import json
import re
import struct
import zipfile

import openpyxl

NAMES = ["Ana", "Ben", "Zoë", "Dev", "Eli"]
TIES = [("Ana", "Ben", 2), ("Ben", "Zoë", 1), ("Ana", "Zoë", 3), ("Zoë", "Dev", 1)]
NUMBERED = [(NAMES.index(u) + 1, NAMES.index(v) + 1, weight) for u, v, weight in TIES]
EXPECTED = {frozenset((u, v)): weight for u, v, weight in TIES}
MATRIX = [[EXPECTED.get(frozenset((u, v)), 0) for v in NAMES] for u in NAMES]


def lines(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def each(template, rows):
    return "".join(template.format(*row) + "\n" for row in rows)


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(list(row))
    book.save(stream)
    with zipfile.ZipFile(stream) as saved:
        parts = {name: saved.read(name) for name in saved.namelist()}
    parts["docProps/core.xml"] = re.sub(rb"\d{4}-[\d:T-]+Z", b"2020-01-01T00:00:00Z", parts["docProps/core.xml"])
    return zipped(**parts)


def zipped(**files):
    """Undated, so that seeded mutations meet the same bytes in every run."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def ucinet_pair(version):
    """The ##h and the ##d, with the strong and the weak ties as two matrices, and a missing value for Eli."""

    def label(text):
        if version < 5000:
            return (bytes([len(text)]) + text.encode("cp1252")).ljust(10 if version == 4010 else 20, b"?")
        return struct.pack("<h", len(spelt := text.encode("cp1252" if version == 5000 else "utf-16-le"))) + spelt

    opening = b"\5DATE:" if version < 6404 else b"\5V%d" % version
    opening = (opening + struct.pack("<5h", 9, 1, 1, 1, {4020: 1, 5000: 2}.get(version, 3))) * (version > 4010)
    sizes = struct.pack("<Bh3" + "hi"[version >= 6404], 7, 3, 5, 5, 2)
    labels = b"".join(map(label, [*NAMES, *NAMES, "strong", "weak"]))
    values = [value * ((value > 1) == strong) for strong in (True, False) for row in MATRIX for value in row]
    values[4] = 1e38
    return opening + sizes + b"\2Hi\1\1\1" + labels + b"\0" * (version == 6405), struct.pack("<50f", *values)


_ACTORS = list(enumerate(NAMES, 1))
_VERTICES = "*Vertices 5\n" + each('{} "{}" 0.1 0.2', _ACTORS)
_LABELS = "labels:\n" + ", ".join(NAMES) + "\ndata:\n"
_LABELLED = [[name, *row] for name, row in zip(NAMES, MATRIX, strict=True)]
_LINKS = [{"source": u, "target": v, "value": weight} for u, v, weight in TIES]
_GEXF = (
    '<gexf xmlns="{}"><graph defaultedgetype="undirected">\n<nodes>\n'
    + each('<node id="{}" label="{}"/>', _ACTORS)
    + "</nodes><edges>\n"
    + each('<edge source="{}" target="{}" weight="{}"/>', NUMBERED)
    + "</edges></graph></gexf>"
)

# Names and weights are both kept.
NAMED = {
    "pajek edges": "% comment\n" + _VERTICES + "*Arcs\n*Edges\n" + each('{} {} {} c Blue l "x y"', NUMBERED),
    "pajek lists": _VERTICES + "*Arcslist\n1 2 2 3 3 3\n*Edgeslist\n3 2 4\n",
    "pajek matrix": _VERTICES + "*Matrix\n" + lines(MATRIX),
    "dl fullmatrix": "DL N=5\nFORMAT = FULLMATRIX DIAGONAL PRESENT\n" + _LABELS + lines(MATRIX),
    "dl wrapped": "dl n 5 " + _LABELS.replace("\n", " ") + lines(MATRIX).replace("\n", " ").replace("3 ", "3\n"),
    "dl no diagonal": "dl n=5 diagonal absent\n" + _LABELS + lines(r[:i] + r[i + 1 :] for i, r in enumerate(MATRIX)),
    "dl lowerhalf": "dl n=5, format=lowerhalf\n" + _LABELS + lines(r[: i + 1] for i, r in enumerate(MATRIX)),
    "dl upperhalf": "dl\nn=5\nformat=uh\ndiagonal=absent\n" + _LABELS + lines(r[i + 1 :] for i, r in enumerate(MATRIX)),
    "dl embedded": "dl n=5 labels embedded\ndata:\n" + lines([NAMES]) + lines(_LABELLED[::-1]).upper(),
    "dl edgelist1": "dl n=5 format=edgelist1\n" + _LABELS + lines(NUMBERED),
    "dl edgelist1 embedded": "dl n=5 format=edgelist1 labels embedded data:\n" + lines(TIES) + "Eli\n",
    "dl nodelist1": "dl n=5 format=nodelist1\n" + _LABELS + "1 2 2 3 3 3\n3 2 4\n5\n",
    "vna": "*Node data\nID age\n" + each('"{1}" {0}', _ACTORS) + "*Tie data\nfrom to strength\n" + lines(TIES),
    "graphml": '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    '<key id="w" for="edge" attr.name="weight"><default>1</default></key><graph edgedefault="undirected">\n'
    + each('<node id="n{}"><data key="label"><![CDATA[{}]]></data></node>', _ACTORS)
    + each('<edge source="n{}" target="n{}"><data key="w">{}</data></edge>', NUMBERED).replace(
        '<data key="w">1</data>', ""
    )
    + "</graph></graphml>",
    "graphml yed": '<graphml xmlns:y="y"><key id="d" for="node" yfiles.type="nodegraphics"/><graph>\n'
    + each(
        '<node id="{}"><data key="d"><y:ShapeNode><y:NodeLabel>{}</y:NodeLabel></y:ShapeNode></data></node>', _ACTORS
    )
    + each('<edge source="{}" target="{}"><data key="weight">{}</data></edge>', NUMBERED)
    + "</graph></graphml>",
    "gexf 1.1": _GEXF.format("http://www.gexf.net/1.1draft"),
    "gexf 1.3": _GEXF.format("http://gexf.net/1.3"),
    "gml": 'Creator "x"\ngraph\n[\n'
    + each('node [ id {} label "{}" graphics [ x 1.0 ] ]', _ACTORS)
    + each("edge [ source {} target {} value {} ]", NUMBERED)
    + "]\n",
    "json": json.dumps({"nodes": [{"id": name} for name in NAMES], "links": _LINKS}, indent=1, ensure_ascii=False),
    "json by position": json.dumps(
        {
            "nodes": [{"name": name} for name in NAMES],
            "edges": [{"source": u - 1, "target": v - 1, "weight": weight} for u, v, weight in NUMBERED],
        },
        ensure_ascii=False,
    ),
    "vosviewer": json.dumps(
        {
            "network": {
                "items": [{"id": number, "label": name} for number, name in _ACTORS],
                "links": [{"source_id": u, "target_id": v, "strength": weight} for u, v, weight in NUMBERED],
            }
        },
        ensure_ascii=False,
    ),
    "cx2": json.dumps(
        [
            {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}}, "edges": {"weight": {"a": "w", "v": 1}}}]},
            {"nodes": [{"id": number, "v": {"n": name}} for number, name in _ACTORS]},
            {"edges": [{"s": u, "t": v, "v": {"w": weight} if weight > 1 else {}} for u, v, weight in NUMBERED]},
        ],
        ensure_ascii=False,
    ),
    "xgmml": '<graph directed="0">\n'
    + each('<node id="{}" label="{}"/>', _ACTORS)
    + each('<edge source="{}" target="{}"><att name="weight" type="real" value="{}"/></edge>', NUMBERED)
    + "</graph>",
    "gdf": "nodedef>name VARCHAR,label VARCHAR(20)\n"
    + each("s{},'{}'", _ACTORS)
    + "edgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE\n"
    + each("s{},s{},{}", NUMBERED),
    "dot": "graph G {\n" + each('{} [label="{}"];', _ACTORS) + each("{} -- {} [weight={}];", NUMBERED) + "}\n",
    "lgl": "# Ana\nBen 2\nZoë 3\n# Ben\nZoë 1\n# Zoë\nDev 1\n# Eli\n",
    "sif": "Ana pp Ben Ben Zoë Zoë Zoë\nZoë pp Ben Dev\nEli\n",
    "csv": "Source,Target,Weight\n" + lines(TIES, ",") + "Eli,,\n",
    "csv adjacency": "Ana,Ben,Ben,Zoë,Zoë,Zoë\nZoë,Ben,Dev\nEli\n",
    "csv matrix": lines([["", *NAMES], *_LABELLED[::-1]], ","),
    "csv matrix, names last": lines([[*NAMES, "name"], *([*row[1:], row[0]] for row in _LABELLED)], ","),
    "csv matrix, column titles only": lines([NAMES, *MATRIX], ","),
    "tsv matrix from R": lines([NAMES, *_LABELLED], "\t"),
    "xlsx matrix": workbook(Data=[[None, *NAMES], *_LABELLED]),
    "xlsx two sheets": workbook(
        Nodes=[("Id", "age"), *zip(NAMES, range(5), strict=True)], Edges=[("From", "To", "Weight"), *TIES]
    ),
    "nodexl": workbook(
        Edges=[
            (None, None, "Visual Properties"),
            ("Vertex 1", "Vertex 2", "Width", "Visibility", "Edge Weight"),
            *((u, v, 9, None, weight) for u, v, weight in TIES),
            ("Ana", "Eli", 9, "Skip", 1),
        ],
        Vertices=[(None, "Visual Properties"), ("Vertex", "Color", "Visibility"), ("Ana",), ("Eli", "Red", "Show")],
    ),
}

# Actors are known by number alone.
UNNAMED = {
    "pajek bare": "*Vertices 5\n*Edges\n" + lines(NUMBERED),
    "gml bare": "graph [\n"
    + each("node [ id {} ]", _ACTORS)
    + each("edge [ source {} target {} weight {} ]", NUMBERED)
    + "]",
    "matrix market": "%%MatrixMarket matrix coordinate integer symmetric\n% comment\n5 5 4\n" + lines(NUMBERED),
    "matrix market array": "%%MatrixMarket matrix array real general\n5 5\n"
    + lines([value] for row in MATRIX for value in row),
    "metis": "% comment\n5 4 1\n2 2 3 3\n1 2 3 1\n1 3 2 1 4 1\n3 1\n\n",
    "dimacs": "c comment\np edge 5 4\n" + each("e {} {} {}", NUMBERED),
    "bare matrix": lines(MATRIX),
}
DIMACS_BINARY = b"11\np edge 5 4\n" + bytes([0, 0b10000000, 0b11000000, 0b00100000, 0])


def as_bytes(content):
    return content if isinstance(content, bytes) else content.encode()
