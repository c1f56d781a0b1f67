"""Tracing the rims of holes along the free edges of a surface."""

import heapq
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from stability_wb.common.arrays import Floats, Indices
from stability_wb.common.progress import checkpoint
from stability_wb.geometry.mesh.topology import Surface, edge_keys, lengths

_FURTHEST_SEARCH = 2000  # forks visited in looking for the way round one hole


def trace_rims(surface: Surface) -> list[Indices]:
    """The vertices round each hole, in order. Where rims touch, the smallest holes are taken."""
    chains = _chains(surface.sides[surface.free])
    rims = [np.array(chain[:-1], np.intp) for chain in chains if chain[0] == chain[-1]]
    network = _Network(surface.vertices, [chain for chain in chains if chain[0] != chain[-1]])
    rims += network.rims()
    # A hole beside an edge at which three faces met has one side that is not free.
    loose = network.unused()
    if loose:
        ends = np.array([(chain[0], chain[-1]) for chain in loose], np.intp)
        bridged = np.isin(edge_keys(*ends.T), edge_keys(*surface.sides.T))
        rims += [np.array(loose[index], np.intp) for index in np.flatnonzero(bridged)]
    return [rim for rim in rims if len(rim) > 2]


def _chains(sides: Indices) -> list[list[int]]:
    """Runs of vertices from fork to fork, and closed runs that have no fork."""
    around = defaultdict(list)
    for tail, head in sides.tolist():
        around[tail].append(head)
        around[head].append(tail)
    forks = {vertex for vertex, others in around.items() if len(others) != 2}
    chains = []
    for start in [*sorted(forks), *around]:
        while around[start]:
            chain = [start]
            while len(chain) == 1 or (chain[-1] != start and chain[-1] not in forks):
                step = around[chain[-1]].pop()
                around[step].remove(chain[-1])
                chain.append(step)
            chains.append(chain)
    return chains


@dataclass
class _Network:
    """Chains that meet at forks. Each bounds one hole, but the top of a bulkhead bounds two."""

    vertices: Floats
    chains: list[list[int]]

    def __post_init__(self) -> None:
        self.length = [float(lengths(np.diff(self.vertices[c], axis=0)).sum()) for c in self.chains]
        self.at: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for index, chain in enumerate(self.chains):
            self.at[chain[0]].append((index, chain[-1]))
            self.at[chain[-1]].append((index, chain[0]))
        self.used: set[int] = set()
        self.spent: set[int] = set()

    def unused(self) -> list[list[int]]:
        return [chain for index, chain in enumerate(self.chains) if index not in self.used]

    def rims(self) -> Iterator[Indices]:
        queue: list[tuple[float, int, list[int], list[int]]]
        queue = [(-1.0, index, [], []) for index in range(len(self.chains))]
        while queue:
            checkpoint()
            _, index, members, rim = heapq.heappop(queue)
            if index in self.used:
                continue
            if members and self.spent.isdisjoint(members):
                self.used.update(members)
                self.spent.update(member for member in members if not self._divides(member))
                yield np.array(rim, np.intp)
            elif found := self._way_round(index):
                points = self.vertices[found[1]] - self.vertices[found[1][0]]
                area = lengths(np.cross(points[:-1], points[1:]).sum(axis=0))
                heapq.heappush(queue, (float(area), index, *found))

    def _divides(self, index: int) -> bool:
        chain = self.chains[index]
        return all(len(self.at[end]) % 2 for end in (chain[0], chain[-1]))

    def _way_round(self, first: int) -> tuple[list[int], list[int]] | None:
        """The chains and the vertices of the shortest loop that holds chain `first`."""
        start, goal = self.chains[first][-1], self.chains[first][0]
        queue = [(0.0, start, first, goal)]
        reached: dict[int, tuple[int, int]] = {}  # by fork: the chain to it, and the fork before
        while queue and goal not in reached and len(reached) < _FURTHEST_SEARCH:
            distance, fork, by, before = heapq.heappop(queue)
            if fork not in reached:
                reached[fork] = by, before
                for index, other in self.at[fork]:
                    if index != first and index not in self.spent and other not in reached:
                        heapq.heappush(queue, (distance + self.length[index], other, index, fork))
        if goal not in reached:
            return None
        members: list[int] = []
        rim, fork = [], goal
        while not members or members[-1] != first:
            by, before = reached[fork]
            chain = self.chains[by]
            members.append(by)
            rim += chain[:-1] if chain[0] == fork else chain[:0:-1]
            fork = before
        return members, rim
