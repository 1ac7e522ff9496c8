import random
from collections import Counter

from random_trees import random_tree

from twgx import Derivation, Operation, extract_derivation
from twgx.grammar.derivation import Site
from twgx.grammar.derive import DerivationError, derive
from twgx.parsing.chart import Chart
from twgx.parsing.decoder import fixed_tokens


def test_a_damaged_derivation_is_refused_unless_the_parser_allows_it_too(base):
    rng = random.Random(11)
    outcomes = Counter()
    for _ in range(1500):
        tree = random_tree(rng, tokens=5, labels=["CORE", "OP-X"], crossing=0, links=2)
        steps = list(extract_derivation(tree, base).steps)
        n, some = rng.randrange(len(steps)), rng.randrange(6)
        change = rng.choice(
            [
                {"head": some},
                {"site": some},
                {"operation": rng.choice(list(Operation))},
                {"gaps": (Site(some, rng.randrange(6)),)},
                {"supertag": rng.choice(steps).supertag},
            ]
        )
        steps[n] = steps[n]._replace(**change)
        damaged = Derivation(tuple(tree.words), tuple(steps))
        try:
            derived = derive(damaged)
        except DerivationError:
            outcomes["refused"] += 1
        else:
            outcomes["derived"] += 1
            assert Chart(fixed_tokens(damaged)).contains(derived)
    assert outcomes["refused"] > outcomes["derived"] > 100
