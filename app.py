from kplex_ui import shell

shell.run()
