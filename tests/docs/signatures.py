"""Turns the declarations of docs/reference.md into a program that compiles and succeeds only if they are true."""

import re

HEAD = """#include <filesystem>
#include <udg/udg.hpp>
namespace udg::reference {
using namespace std;
using thrust::device_vector;
using Lattice = moser_lattice;
using Operation = unit_step;
using Canonizer = zobrist_canonizer<Lattice>;
using Score = visitation_penalty;
template <class Found, class Stated>
concept is = same_as<remove_cvref_t<Found>, remove_cvref_t<Stated>>;
"""
FUNCTION = re.compile(r"(?:(.*?) )?(\w+|operator\[\])\((.*)\)")
FIELD = re.compile(r"(.*?) (\w+)(?: = (.*))?")


def check_of_call(owner, result, name, parameters):
    names = ", ".join(re.findall(r"(\w+)(?:, (?![^<]*>)|$)", parameters))
    if result is None:
        return f"static_assert(requires({parameters}) {{ {owner}({names}); }});"
    if owner:
        name, parameters = f"self.{name}", ", ".join(filter(None, [f"{owner}& self", parameters]))
    return f"static_assert(requires({parameters}) {{ {{ {name}({names}) }} -> is<{result}>; }});"


def to_program(declarations):
    includes, checks, defaults, owner, fields = [], [], [], None, []
    for written in declarations.splitlines():
        line = written.split("//")[0].strip().removesuffix(";")
        if line.startswith("#include"):
            includes.append(line)
        elif opening := re.fullmatch(r"(?:class|struct) (.*) {", line):
            owner, fields = opening[1], []
        elif line == "}":
            if fields:  # designated initializers must come in order
                checks.append(f"static_assert(is<decltype({owner}{{{', '.join(fields)}}}), {owner}>);")
            owner = None
        elif alias := re.fullmatch(r"using (\w+) = (.*)", line):
            checks.append(f"static_assert(derived_from<{alias[1]}, {alias[2]}>);")
        elif call := FUNCTION.fullmatch(line):
            checks.append(check_of_call(owner, *call.groups()))
        elif line:
            kind, name, default = FIELD.fullmatch(line).groups()
            fields.append(f".{name} = {{}}")
            checks.append(f"static_assert(is<decltype({owner}::{name}), {kind}>);")
            if default:
                defaults.append(f'if ({owner}{{}}.{name} != {kind}({default})) throw error("the default of {name}");')
    body = "\n".join([*checks, "void check_defaults() {", *defaults, "}}"])
    return "\n".join([*includes, HEAD, body, "int main() { udg::reference::check_defaults(); }\n"])
