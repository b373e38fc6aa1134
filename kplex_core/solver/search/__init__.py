"""The numba kernels: ordering, the bitset search, and local search.

In their docstrings S is the partial solution (the members), C its candidates, X the excluded
vertices, and `target` the least size worth finding. miss(v) counts the members that v is not
adjacent to, v itself included when it is one, and slack(v) = k − miss(v).
"""
