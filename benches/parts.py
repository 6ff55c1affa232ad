"""Cases on distorted meshes. All programs get the same nodes and cells, from a file."""

import itertools
import random
import sys
from dataclasses import replace

from cubes import STEEL, TOTAL_FX, lame
from job import Job

Point = tuple[float, ...]
Cell = list[int]

READ_MESH = "OPTI 'LECT' 'mesh.avs' ; BODY = (LIRE 'AVS') . 'LEMAILLA' ;"
PRINT_ANSWER = "MESS (CHAI 'FORMAT' '(1PE20.10)' 'ANSWER ' RESULT1) ;\nFIN ;\n"


def shaken_grid(counts: tuple[int, ...], step: float) -> dict[tuple[int, ...], Point]:
    """Each node moves by up to a fifth of a step, but stays on the faces that it lies on."""
    shake = random.Random(1)
    return {
        index: tuple(step * (i + (0 < i < n) * shake.uniform(-0.2, 0.2)) for i, n in zip(index, counts, strict=True))
        for index in itertools.product(*(range(n + 1) for n in counts))
    }


def avs(points: list[Point], kind: str, cells: list[Cell]) -> str:
    lines = [f"{len(points)} {len(cells)} 0 0 0"]
    lines += [f"{n} " + " ".join(f"{x:.12f}" for x in (*point, 0)[:3]) for n, point in enumerate(points, 1)]
    lines += [f"{n} 1 {kind} " + " ".join(str(node + 1) for node in cell) for n, cell in enumerate(cells, 1)]
    return "\n".join([*lines, ""])


def calculix(name: str, points: list[Point], kind: str, cells: list[Cell], body: str) -> Job:
    """BASE and TOP are the ends of the body along its last axis."""
    lines = ["*NODE,NSET=ALL"]
    lines += [f"{n}," + ",".join(f"{x:.12f}" for x in point) for n, point in enumerate(points, 1)]
    lines.append(f"*ELEMENT,TYPE={kind},ELSET=BODY")
    lines += [f"{n}," + ",".join(str(node + 1) for node in cell) for n, cell in enumerate(cells, 1)]
    for end, level in ("BASE", 0), ("TOP", max(point[-1] for point in points)):
        lines.append(f"*NSET,NSET={end}")
        lines += [str(n) for n, point in enumerate(points, 1) if abs(point[-1] - level) < 1e-9]
    lines.append("*SOLID SECTION,ELSET=BODY,MATERIAL=M\n*MATERIAL,NAME=M")
    return Job(name, ["ccx", "job"], "job.inp", "\n".join([*lines, body, "*END STEP\n"]), TOTAL_FX)


def tetrahedra(counts: tuple[int, ...], rank: dict[tuple[int, ...], int]) -> list[Cell]:
    """Six to a brick, each with a positive volume."""
    cells = []
    for corner, axes in itertools.product(itertools.product(*map(range, counts)), itertools.permutations(range(3))):
        path = [tuple(i + (axis in axes[:steps]) for axis, i in enumerate(corner)) for steps in range(4)]
        is_even = (axes[1] - axes[0]) % 3 == 1
        cells.append([rank[path[k]] for k in ((0, 1, 2, 3) if is_even else (0, 2, 1, 3))])
    return cells


def with_mid_side_nodes(points: list[Point], cells: list[Cell]) -> tuple[list[Point], list[Cell]]:
    middles: dict[frozenset[int], int] = {}
    edges = (0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)
    cells = [
        cell + [middles.setdefault(frozenset((cell[a], cell[b])), len(points) + len(middles)) for a, b in edges]
        for cell in cells
    ]
    return points + [tuple((x + y) / 2 for x, y in zip(points[a], points[b], strict=True)) for a, b in middles], cells


def slender(scale: float) -> tuple[str, list[Job]]:
    """Bend a 1 x 1 x 30 bar of quadratic tetrahedra; the answer is the force at its tip."""
    n = round(5 * scale)
    counts = n, n, 30 * n
    grid = shaken_grid(counts, 1 / n)
    points, cells = list(grid.values()), tetrahedra(counts, {index: rank for rank, index in enumerate(grid)})
    deck = f"""OPTI 'ECHO' 0 'DIME' 3 ;
{READ_MESH}
BODY = CHAN 'QUADRATIQUE' BODY ;
MO = MODE BODY 'MECANIQUE' 'ELASTIQUE' ;
CL = BLOQ 'UX' ((COOR 3 BODY) POIN 'SUPERIEUR' 29.99999) ;
K1 = (RIGI MO (MATE MO 'YOUN' 210.E3 'NU' 0.3)) ET CL ET (BLOQ 'DEPL' ((COOR 3 BODY) POIN 'INFERIEUR' 1.E-5)) ;
RESULT1 = MAXI (RESU (EXCO (REAC CL (RESO K1 (DEPI CL 1.))) 'FX')) ;
{PRINT_ANSWER}"""
    script = f"""import numpy as np
import netgen.meshing
from ngsolve import *
points = np.loadtxt("mesh.avs", skiprows=1, max_rows={len(points)}, usecols=(1, 2, 3))
cells = np.loadtxt("mesh.avs", skiprows={1 + len(points)}, usecols=(3, 4, 5, 6), dtype=np.int32) - 1
faces = cells[:, [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]]].reshape(-1, 3)
raw = netgen.meshing.Mesh(dim=3)
raw.AddPoints(points)
raw.AddElements(dim=3, index=raw.AddRegion("body", dim=3), data=cells, base=0)
for name, level in ("bottom", 0), ("top", 30):
    on_end = (abs(points[faces, 2] - level) < 1e-9).all(axis=1)
    raw.AddElements(dim=2, index=raw.AddRegion(name, dim=2), data=faces[on_end], base=0)
mesh = Mesh(raw)
with TaskManager():
    space = VectorH1(mesh, order=2, dirichletx="bottom|top", dirichlety="bottom", dirichletz="bottom")
    u, v = space.TnT()
    mu, lam = {lame(0.3)}
    energy = 2 * mu * InnerProduct(Sym(Grad(u)), Sym(Grad(v))) + lam * div(u) * div(v)
    k = BilinearForm(energy * dx, symmetric=True).Assemble().mat
    x = GridFunction(space)
    x.components[0].Set(1, definedon=mesh.Boundaries("top"))
    x.vec.data -= k.Inverse(space.FreeDofs(), inverse="sparsecholesky") * (k * x.vec)
print("ANSWER", InnerProduct((k * x.vec).Evaluate(), x.vec))
"""
    step = STEEL + "*STEP\n*STATIC\n*BOUNDARY\nBASE,1,3\nTOP,1,1,1.\n*NODE PRINT,NSET=TOP,TOTALS=ONLY\nRF"
    quadratic_points, quadratic_cells = with_mid_side_nodes(points, cells)
    files = {"mesh.avs": avs(points, "tet", [[a, b, d, c] for a, b, c, d in cells])}
    return deck, [
        calculix("CalculiX direct", quadratic_points, "C3D10", quadratic_cells, step),
        Job("NGSolve direct", [sys.executable, "job.py"], "job.py", script, other_files=files),
    ]


def plate(scale: float) -> tuple[str, list[Job]]:
    """Shear a square of quadrangles in plane strain well past yield, in ten steps; the answer is the last force."""
    n = round(150 * scale)
    grid = shaken_grid((n, n), 1 / n)
    points = list(grid.values())
    corners = (0, 0), (1, 0), (1, 1), (0, 1)
    cells = [[(i + a) * (n + 1) + j + b for a, b in corners] for i, j in itertools.product(range(n), repeat=2)]
    deck = f"""OPTI 'ECHO' 0 'DIME' 2 'MODE' 'PLAN' 'DEFO' ;
{READ_MESH}
TOP1 = (COOR 2 BODY) POIN 'SUPERIEUR' 0.99999 ;
CL = BLOQ 'UX' TOP1 ;
T1 = TABLE ;
T1 . 'MODELE' = MODE BODY 'MECANIQUE' 'ELASTIQUE' 'PLASTIQUE' 'ISOTROPE' ;
EV = EVOL 'MANU' 'EPS' (PROG 0. 0.001 1.011) 'SIG' (PROG 0. 210. 2310.) ;
T1 . 'CARACTERISTIQUES' = MATE T1 . 'MODELE' 'YOUN' 210.E3 'NU' 0.3 'TRAC' EV ;
T1 . 'BLOCAGES_MECANIQUES' = CL ET (BLOQ 'DEPL' ((COOR 2 BODY) POIN 'INFERIEUR' 1.E-5)) ;
T1 . 'CHARGEMENT' = CHAR 'DIMP' (DEPI CL 0.01) (EVOL 'MANU' 'T' (PROG 0. 1.) 'F' (PROG 0. 1.)) ;
T1 . 'TEMPS_CALCULES' = PROG 0.1 'PAS' 0.1 1. ;
PASAPAS T1 ;
RESULT1 = MAXI (RESU (EXCO (REDU (T1 . 'REACTIONS' . 10) TOP1) 'FX')) ;
{PRINT_ANSWER}"""
    # CalculiX diverges on fixed steps here, so it may cut them.
    step = STEEL + "*PLASTIC\n210.,0.\n2310.,1.\n*STEP\n*STATIC\n0.1,1.,1e-5,0.1\n*BOUNDARY\nBASE,1,2\nTOP,1,1,0.01\n"
    peer = calculix("CalculiX", points, "CPE4", cells, step + "*NODE PRINT,NSET=TOP,TOTALS=ONLY\nRF")
    return deck, [replace(peer, other_files={"mesh.avs": avs(points, "quad", cells)})]
