"""`kplex app`."""

from pathlib import Path

import click


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("streamlit_options", nargs=-1, type=click.UNPROCESSED)
def app(streamlit_options: tuple[str, ...]) -> None:
    """Start the app. Options such as --server.port 8600 go to Streamlit."""
    import runpy
    import sys

    root = Path(__file__).parents[2]
    in_checkout = (root / "pyproject.toml").is_file() and (root / "app.py").is_file()
    script = root / "app.py" if in_checkout else root / "kplex_app" / "app.py"
    sys.argv = ["streamlit", "run", str(script), *streamlit_options]
    runpy.run_module("streamlit", run_name="__main__")
