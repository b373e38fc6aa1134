"""`streamlit run app.py` imports this file once to start the server, and then runs it for every page."""

import streamlit as st

from kplex_ui import shell
from kplex_ui.session import server

if __name__ == "__main__":
    shell.run()
else:
    app = st.App(__file__, middleware=server.MIDDLEWARE, lifespan=server.open_browser)
