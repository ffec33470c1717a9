"""Copies Highway's library in a form that old systems can load.

conda-forge's build takes the conversion of half-precision numbers from a libgcc_s that is newer
than manylinux_2_28 allows. Only Highway's printing for debuggers converts them, and hqshapes never
prints that way. So the copy asks for no version of that function, and can do without it.

usage: wheel_highway.py LIBRARY COPY
"""

import sys
from pathlib import Path

import lief

FUNCTION, VERSION = "__extendhfdf2", "GCC_12.0.0"


def main(source: Path, copy: Path) -> None:
    library = lief.ELF.parse(source)
    if library is None:
        sys.exit(f"{source} is not a shared library")
    if symbol := library.get_dynamic_symbol(FUNCTION):
        symbol.binding = lief.ELF.Symbol.BINDING.WEAK
        symbol.symbol_version.as_global()
        library.find_version_requirement("libgcc_s.so.1").remove_aux_requirement(VERSION)
    # Under its own name the copy cannot be taken for the original.
    library[lief.ELF.DynamicEntry.TAG.SONAME].name = copy.name
    library.write(copy)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
