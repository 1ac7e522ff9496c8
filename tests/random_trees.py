"""Seeded random treebank trees, with crossing branches, awkward labels and links."""

from twgx.trees import NUCID, PREDID, REF, LinkEnd, phrase, preterminal

RRG = ["CLAUSE", "CORE", "CORE", "NUC", "NUC", "NP", "NP", "PP", "P", "PrCS", "CLAUSE-PERI"]
RRG += ["OP-TNS", "OP-NEG", "V", "PRO-REL", "ADVP-PERI", ","]
AWKWARD = ["NP", "A*", "#", "$(", "a b", "X[PS=X]", "X", "X[REF]", "X[ASIS]", "[", "<>", "-NONE-"]
AWKWARD += ["-LRB-", "(", "N#WRAP#", "OP-x[LIFT=2]", "OP-", "X[CASE=nom]", ":", "TO-REMOVE"]
LABEL_SETS = [RRG, RRG, AWKWARD, ["NUC", "OP-NEG"], ["X"], ["X-PERI", "NP"]]


def random_tree(rng, *, tokens=10, labels=None, crossing=None, links=None):
    labels = labels or rng.choice(LABEL_SETS)
    crossing = rng.choice([0, 0.2, 1]) if crossing is None else crossing
    nodes = [preterminal(rng.choice(labels), n, f"w{n}") for n in range(rng.randint(1, tokens))]
    while len(nodes) > 1 or rng.random() < 0.5:
        width = rng.randint(1, min(5, len(nodes)))
        start = rng.randint(0, len(nodes) - width)
        chosen = range(start, start + width)
        if rng.random() < crossing:
            chosen = sorted(rng.sample(range(len(nodes)), width))
        nodes[chosen[0]] = phrase(rng.choice(labels), [nodes[n] for n in chosen])
        nodes = [node for n, node in enumerate(nodes) if n not in chosen[1:]]
    return _with_links(rng, nodes[0], rng.choice([0, 1, 2, 3]) if links is None else links)


def _with_links(rng, tree, links):
    nodes = list(tree.nodes())
    ends = {}
    for number in range(1, links + 1):
        keys = rng.choice([[PREDID, NUCID]] * 3 + [[REF, REF]] * 3 + [[REF] * 3, [NUCID]])
        for key in keys + rng.choices(keys, k=rng.random() < 0.1):
            ends.setdefault(id(rng.choice(nodes)), set()).add(LinkEnd(key, str(number)))

    def visit(node):
        children = tuple(map(visit, node.children))
        return node._replace(children=children, ends=tuple(sorted(ends.get(id(node), ()))))

    return visit(tree)
