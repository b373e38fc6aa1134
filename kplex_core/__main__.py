from kplex_core.cli import main

main()
