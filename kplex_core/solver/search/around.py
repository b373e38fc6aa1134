"""Sets the search to work on the k-plexes that hold one given vertex, whether it is their earliest or not."""

from kplex_core.network.graph import Array
from kplex_core.solver.search.bits import add, address, keep_alive, remove
from kplex_core.solver.search.compiling import inlined, kernel
from kplex_core.solver.search.subproblem import fill_root_node
from kplex_core.solver.search.workspace import Goal, Ordered, Workspace, node_at, open_subproblem

_BELOW_ALL = -1


@inlined
def gather_companions(graph: Ordered, work: Workspace, k: int, upper: Array, centre: int, target: int) -> int:
    """List in `work.vertices` whatever may share a k-plex of 2k − 1 or more with the centre, neighbours first.

    Two members that are not adjacent have at least target − 2k + 2 neighbours in common.
    """
    vertices, tallies, touched, indices = work.vertices, address(work.tallies), address(work.touched), graph.indices
    near = reached = 0
    for entry in range(graph.indptr[centre + 1] - 1, graph.indptr[centre] - 1, -1):
        vertices[near] = indices[entry]
        near += upper[indices[entry]] >= target
    if near < target - k:
        return 0
    for number in range(near if k > 1 else 0):
        for entry in range(graph.indptr[vertices[number]], graph.indptr[vertices[number] + 1]):
            touched[reached] = indices[entry]
            reached += tallies[indices[entry]] == 0
            tallies[indices[entry]] += 1
    count, tallies[centre] = near, 0
    for entry in range(graph.indptr[centre], graph.indptr[centre + 1]):
        tallies[indices[entry]] = 0
    for index in range(reached):
        vertex = touched[index]
        if tallies[vertex] >= target - 2 * k + 2 and upper[vertex] >= target:
            vertices[count] = vertex
            count += 1
        tallies[vertex] = 0
    return count


@kernel
def start_around(graph: Ordered, work: Workspace, goal: Goal, upper: Array, centre: int, target: int, most: int) -> int:
    """Put one node on the stack, with the centre as its member, and return how many companions it could have.

    No k-plex with a vertex is larger than its `upper`. Only the first `most` companions become candidates.
    """
    state, count = work.state[0], gather_companions(graph, work, goal.k, upper, centre, target)
    width = min(count, most) + 1
    work.vertices[width - 1] = centre
    state.root, state.tie_root, state.best, state.roots_left = 0, 0, target - 1, 0
    state.width, state.depth, state.written, state.effort = width, width >= target, 0, 0
    node = node_at(address(work.stack), open_subproblem(work, goal.k, width).words, 0)
    fill_root_node(work, goal, node, _BELOW_ALL, width)
    remove(node.candidates, width - 1)
    add(node.members, width - 1)
    keep_alive((graph, work))
    return count
