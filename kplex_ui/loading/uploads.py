"""Several files that were uploaded together."""

import re
from collections.abc import Mapping

from kplex_ui.loading.opening import ActorTable, UserFile, zipped

_DESCRIBES_ACTORS = re.compile("node|vert(ex|ices)|actor|attr|people", re.IGNORECASE)


def combined(files: Mapping[str, bytes], failed: object) -> tuple[UserFile, ActorTable | None]:
    """They are read as one archive, but for a table of actors. Half of a UCINET pair that `failed` alone joins in."""
    files, table = dict(files), None
    pairs = {name[:-1] for name in files if name[-3:-1] == "##"}
    if isinstance(failed, UserFile) and isinstance(failed.content, bytes) and failed.name and failed.name[:-1] in pairs:
        files.setdefault(failed.name, failed.content)
    tables = [name for name in files if _DESCRIBES_ACTORS.search(name) and "##" not in name]
    if len(files) > 1 == len(tables):
        table = ActorTable(tables[0], files.pop(tables[0]))
    name = min(files, key=lambda name: name.lower().endswith("##d"))
    if len(files) == 1:
        return UserFile(files[name], name), table
    return UserFile(zipped(files), name if "##" in name else " + ".join(files), together=len(pairs) != 1), table
