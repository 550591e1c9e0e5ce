"""The programs in tests/compatibility/api-N keep the public headers from changing, so they must name all of them."""

import re

import pytest

from harness import ROOT

PRIVATE_MEMBER = r".*/\* Private\. \*/"
INCLUDE_GUARD = r"#(ifndef|define) \w+_H\n"


def code_of(pattern):
    text = "".join(path.read_text() for path in sorted(ROOT.glob(pattern)))
    return re.sub(r"(?s:/\*.*?\*/)", "", re.sub(f"{PRIVATE_MEMBER}|{INCLUDE_GUARD}", "", text))


def functions(code):
    return set(re.findall(r"\b(fossilize_\w+)\(", code))


def constants(code):
    return set(re.findall(r"\bFOSSILIZE_\w+", code))


def declared_members(code):
    bodies = "".join(re.findall(r"typedef struct \w+ \{(.*?)\}", code, re.DOTALL))
    return set(re.findall(r"(\w+)(?:\[\d+\])?[,;]", re.sub(r"\(\*(\w+)\)\(.*?\)", r"\1", bodies, flags=re.DOTALL)))


def used_members(code):
    return set(re.findall(r"(?:\.|->)(\w+)", code))


@pytest.mark.parametrize("declared, used, example", [
    (functions, functions, "fossilize_type_name"),
    (constants, constants, "FOSSILIZE_NO_INDEX"),
    (declared_members, used_members, "lookup"),
])
def test_some_api_program_names_all_that_is_public(declared, used, example):
    public = declared(code_of("include/fossilize/*.h"))
    assert example in public
    assert public - used(code_of("tests/compatibility/api-*/*.[ch]")) == set()
