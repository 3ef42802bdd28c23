"""The kinds of token, and the words of each language."""

import pytest

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.text import capitals
from rollerspec.domain.codes.tokens import KINDS, Tokenizer
from rollerspec.domain.codes.vocabulary import languages
from tests.support.domain import CATALOG

TOKENIZER = Tokenizer(index_of(CATALOG).grades)


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_each_example_is_one_token_of_its_kind(kind):
    texts = [capitals(example) for example in kind.examples]
    found = [[token.kind for token in TOKENIZER.tokens(text, 0, len(text))] for text in texts]
    assert found == [[kind.name]] * len(texts) != []


def test_every_language_has_only_the_lists_that_english_explains():
    def lists_of(language):
        return {(section, name) for section, lists in language.items() for name in lists}

    english = lists_of(languages()["en.toml"])
    assert {file: lists_of(own) - english for file, own in languages().items() if lists_of(own) - english} == {}
