"""Whether the engine's choices pay: each technique, the default method, and digraphs beside graphs."""

import random
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from .graphs import edge_list, permutations
from .runs import print_table, race, run, solve, stats, timed

# Each technique, on a game where it should gain most.
GAINS = {
    "small": "order-20.g6@",
    "changed-teams": "order-64.g6@3 --lazy",
    "few-teams": "order-9.g6@ --zombies",
    "degeneracy": "bipartite:9x9@ --surround",
    "components": "two-tori.edges@5",
    "siege": "plane-7.edges@",
    "trial": "grid:9x9@ --within 1",
    "long-heads": "torus:16x16@4",
    "pair-heads": "semitorus:90x90@2",
    "folding": "torus:40x40@3",
    "cheap-symmetries": "torus:40x40@3",
    "backward-order": "king:21x20@3 --lazy --method table",
    "mingled-order": "petersen:80x13@4",
    "tight-triples": "hypercube:6@8 --lazy --method table",
    "cliques": "queen:13x13@3",
    "tail-cliques": "queen:15x15@3",
    "in-place": "grid:6x8@5 --method table --no-symmetry",
    "prefixes": "grid:4x18@4",
    "opening": "grid:4x18@4",
    "skipped-blocks": "path:3000@1",
    "fresh-planes": "torus-32x32.edges@3",
    "sparse-rounds": "torus:24x24@4 --lazy",
    "robber-shifts": "grid:30x30@2",
    "head-shifts": "torus:17x65@3",
    "byte-lookup": "torus:16x16@4",
    "factors": "hypercube:9@5",
    "stretches": "torus:40x40@3",
    "turn": "torus:40x40@3",
    "ranked-tails": "grid:6x12@4 --method table",
    "local-search": "grid:10x10@8",
    "stabilisers": "torus:10x10@5 --method search",
    "listed-moves": "grid:9x9@5 --method search",
    "fractional-bound": "grid:9x9@ --within 2",
    "set-cover": "queen:8x8@3 --method search",
    "frontier": "grid:12x12@ --within 1",
    "pair-orbits": "torus:10x10@ --within 2",
}
# A digraph, and a graph of the same order and degree.
DIRECTED = {
    "regular-150-arcs.edges@3": "regular-150.edges@3",
    "cayley-25-arcs.edges@3": "cayley-25.edges@3",
    "order-20.d6@2": "order-20.g6@2",
}
LONGEST = 10.0
# Lazy cops that win in two or three rounds, which the mix seldom draws.
NEARLY_COVERED = ["hypercube:6@9 --lazy", "torus:7x7@8 --lazy", "petersen:20x3@7 --lazy"]


def gains(games: list[str]) -> None:
    def row(technique: str, game: str) -> list[str]:
        command = solve(game, "--threads", "1")
        if technique not in stats(command):
            sys.exit(f"{technique} does not fire on {game}")
        seconds, without = timed(command, 60), [*command, "--without", technique]
        slower = timed(without, LONGEST * seconds) / seconds
        if slower >= LONGEST:
            return [technique, game, f"{seconds:.3g}", f"over {LONGEST:.0f}", ""]
        return [technique, game, f"{seconds:.3g}", f"{slower:.2f}", f"{run(without).peak / run(command).peak:.2f}"]

    rows = (row(technique, game) for technique, game in GAINS.items() if game in games)
    print_table("Gains", ["technique", "game", "seconds", "times as long without it", "times the memory"], rows)


def directed(games: list[str]) -> None:
    def cost(game: str) -> float:
        """For a table, the time of a round over one stored position, since the two games are not equally long."""
        command = solve(game, "--threads", "1")
        if game.startswith("order"):
            return race([command], 2)[0].seconds
        command += ["--method", "table"]
        rounds, seconds = min(stats(command)["round"] for _ in range(3))
        return seconds / rounds / float(run([*command, "--dry-run"]).answer["positions"])

    rows = ([game, DIRECTED[game], f"{cost(game + ' --directed') / cost(DIRECTED[game]):.2f}"] for game in games)
    print_table("Digraphs", ["digraph", "graph", "times the cost"], rows)


def mix(cops: tuple[int, int], longest_side: int) -> Iterator[str]:
    """Seeded games: families and random graphs, with cops or a deadline, under some rules."""
    draw = random.Random(24)
    while True:
        family = draw.choice(
            ["grid", "torus", "semitorus", "king", "rook", "knight", "hypercube", "petersen", "random"]
        )
        sides = {"hypercube": f"{draw.randint(4, 7)}", "petersen": f"{draw.randint(11, 40)}x{draw.randint(2, 5)}"}
        lattice = f"{draw.randint(4, longest_side)}x{draw.randint(4, longest_side)}"
        board = f"{family}:{sides.get(family, lattice)}"
        if family == "random":
            order, cycles = draw.randint(30, 120), draw.randint(2, 6)
            board = f"random-{order}-{cycles}.edges"
            Path(board).write_text(edge_list(permutations(order, cycles)))
        asked = f"@{draw.randint(*cops)}" if draw.random() < 0.7 else f"@ --within {draw.randint(1, 3)}"
        yield board + asked + draw.choice(["", "", "", " --lazy", " --zombies", " --radius 1", " --active"])


def choice(_: list[str]) -> None:
    """Fails unless the default is within 3 times the best explicit choice, plus 50 ms, where that takes under 1 s."""
    options = [
        ["--method", method, *symmetry] for method in ("table", "search") for symmetry in ([], ["--no-symmetry"])
    ]
    misses: list[str] = []

    def rows() -> Iterator[list[str]]:
        for game in [*islice(mix((2, 6), 11), 60), *islice(mix((6, 9), 8), 60), *NEARLY_COVERED]:
            command, best, flags = solve(game, "--threads", "1", "--memory", "2G"), 1.0, ""
            for option in options:
                best, flags = min((best, flags), (timed(command + option, best), " ".join(option)))
            if flags:
                seconds, allowed = timed(command, 30 * best + 1), 3 * best + 0.05
                misses.extend([game] if seconds > allowed else [])
                yield [game, flags, f"{best:.3f}", f"{seconds:.3f}", "slow" if seconds > allowed else ""]

    print_table("Choice", ["game", "best choice", "its seconds", "the default's", ""], rows())
    if misses:
        sys.exit(f"the default is slow on {len(misses)} games")
