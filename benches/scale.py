#!/usr/bin/env python3
"""Time gibi alone, at two sizes of each case, to show how its cost grows.

scale.py [--gibi target/release/gibi]
"""

import argparse
import math
import sys
from collections.abc import Callable
from pathlib import Path

from cubes import gibiane, sheared
from job import Job
from peers import measure


def elastic(cells_along_edge: int) -> str:
    return sheared(cells_along_edge, 0.3)[0]


def generated_mesh(cells: int) -> str:
    """One call of MANU and of ET for each cell."""
    return gibiane(
        1,
        f"""LINE1 = VIDE 'MAILLAGE' ; LAST = 0. 0. 0. ;
REPE B1 {cells} ;
  NEXT = (FLOT &B1) 0. 0. ;
  LINE1 LAST = (LINE1 ET (MANU 'SEG2' LAST NEXT)) NEXT ;
FIN B1 ;
RESULT1 = MESU LINE1 ;""",
    )


def steps(count: int) -> str:
    """Plastic cycles on one brick, of which only the last step is stored."""
    return gibiane(
        1,
        f"""CL = BLOQ 'UZ' TOP1 ;
T1 = TABLE ;
T1 . 'MODELE' = MODE CUBE1 'MECANIQUE' 'ELASTIQUE' 'PLASTIQUE' 'CINEMATIQUE' ;
T1 . 'CARACTERISTIQUES' = MATE T1 . 'MODELE' 'YOUN' 2.E5 'NU' 0.3 'SIGY' 200. 'H' 2000. ;
T1 . 'BLOCAGES_MECANIQUES' = CL ET (BLOQ 'UZ' BASE1) ET (BLOQ 'UY' (COTE 1 BASE1)) ET (BLOQ 'UX' (COTE 4 BASE1)) ;
T1 . 'CHARGEMENT' = CHAR 'DIMP' (DEPI CL 0.01) (EVOL 'MANU' (PROG 0. 1. 3. 5.) (PROG 0. 1. -1. 1.)) ;
T1 . 'TEMPS_CALCULES' = PROG 0. 'PAS' {5 / count:f} 5. ;
T1 . 'TEMPS_SAUVES' = PROG 5. ;
PASAPAS T1 ;
RESULT1 = EXTR (PECHE T1 'CONTRAINTES') 'SMZZ' 1 1 1 ;""",
    )


def start_up(_: int) -> str:
    return gibiane(1, "RESULT1 = 1. ; @CHECK RESULT1 1. ;")


CASES: list[tuple[Callable[[int], str], tuple[int, ...]]] = [
    (start_up, (1,)),
    (generated_mesh, (100_000, 400_000)),
    (steps, (5000, 20_000)),
    (elastic, (32, 69)),
]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--gibi", type=Path, default=Path("target/release/gibi"))
    command = [str(parser.parse_args().gibi.resolve()), "job.dgibi"]
    failed = False
    for case, sizes in CASES:
        for size in sizes:
            timing = measure(Job("gibi", command, "job.dgibi", case(size)))
            figures = f"{timing.seconds:9.3f} s {timing.megabytes:7.0f} MB   {timing.answer:.6g}"
            print(f"{case.__name__:15}{size:8}{figures}", flush=True)
            failed |= math.isnan(timing.answer)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
