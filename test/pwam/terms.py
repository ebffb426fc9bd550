"""Terms for the generated programs: an int, an atom or variable as a str, or a tuple.

A tuple is a name and its arguments; the name "." makes a list cell.
"""

from collections.abc import Iterator
from random import Random

Term = int | str | tuple["Term", ...]
Bindings = dict[str, Term]

CONSTANTS: list[Term] = [0, 1, 2, -3, "a", "b", "[]"]
FUNCTORS = [(".", 2), (".", 2), ("f", 1), ("f", 2), ("g", 3)]


def is_variable(term: Term) -> bool:
    return isinstance(term, str) and term[0].isupper()


def text(term: Term) -> str:
    """As pwam writes it."""
    if not isinstance(term, tuple):
        return str(term)
    if term[0] != ".":
        return f"{term[0]}({','.join(map(text, term[1:]))})"
    heads = []
    while isinstance(term, tuple) and term[0] == ".":
        heads.append(text(term[1]))
        term = term[2]
    return f"[{','.join(heads)}{'' if term == '[]' else '|' + text(term)}]"


def variables(term: Term) -> Iterator[str]:
    if isinstance(term, tuple):
        for part in term[1:]:
            yield from variables(part)
    elif is_variable(term):
        yield str(term)


def substitute(term: Term, bindings: Bindings) -> Term:
    if isinstance(term, tuple):
        return (term[0], *(substitute(part, bindings) for part in term[1:]))
    return substitute(bindings[str(term)], bindings) if term in bindings else term


def unify(a: Term, b: Term, bindings: Bindings) -> bool:
    """Raises RecursionError rather than make a cyclic term."""
    a, b = substitute(a, bindings), substitute(b, bindings)
    if a == b:
        return True
    if is_variable(a) or is_variable(b):
        variable, value = (a, b) if is_variable(a) else (b, a)
        if str(variable) in variables(value):
            raise RecursionError
        bindings[str(variable)] = value
        return True
    return (isinstance(a, tuple) and isinstance(b, tuple) and (a[0], len(a)) == (b[0], len(b))
            and all(unify(x, y, bindings) for x, y in zip(a[1:], b[1:])))


def random_term(chance: Random, leaves: list[Term], depth: int) -> Term:
    if depth == 0 or chance.random() < 0.4:
        return chance.choice(leaves)
    name, arity = chance.choice(FUNCTORS)
    return (name, *(random_term(chance, leaves, depth - 1) for _ in range(arity)))
