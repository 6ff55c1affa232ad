"""Cases on a unit cube of 8-node bricks, clamped or heated at z = 0, and one on the language."""

import itertools
import sys

from job import Job


def gibiane(n: int, body: str) -> str:
    return f"""OPTI 'ECHO' 0 'DIME' 3 'ELEM' 'CUB8' 'MODE' 'TRID' ;
BASE1 = (DROI {n} (0. 0. 0.) (1. 0. 0.)) TRAN {n} (0. 1. 0.) ;
CUBE1 = BASE1 VOLU {n} 'TRAN' (0. 0. 1.) ;
TOP1 = (COOR 3 CUBE1) POIN 'SUPERIEUR' 0.99999 ;
RAMP1 = EVOL 'MANU' 'T' (PROG 0. 1.) 'F' (PROG 0. 1.) ;
{body}
MESS (CHAI 'FORMAT' '(1PE20.10)' 'ANSWER ' RESULT1) ;
FIN ;
"""


def calculix(name: str, n: int, body: str, answer: str) -> Job:
    def node(i: int, j: int, k: int) -> int:
        return 1 + i + (n + 1) * (j + (n + 1) * k)

    corners = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
    lines = ["*NODE,NSET=ALL"]
    for k, j, i in itertools.product(range(n + 1), repeat=3):
        lines.append(f"{node(i, j, k)},{i / n:.12f},{j / n:.12f},{k / n:.12f}")
    lines.append("*ELEMENT,TYPE=C3D8,ELSET=CUBE")
    for number, (k, j, i) in enumerate(itertools.product(range(n), repeat=3), 1):
        lines.append(f"{number}," + ",".join(str(node(i + a, j + b, k + c)) for a, b, c in corners))
    lines.append(f"*NSET,NSET=BASE,GENERATE\n1,{node(n, n, 0)}")
    lines.append(f"*NSET,NSET=TOP,GENERATE\n{node(0, 0, n)},{node(n, n, n)}")
    lines.append(f"*NSET,NSET=CORNER\n{node(n, n, n)}")
    lines.append("*SOLID SECTION,ELSET=CUBE,MATERIAL=M\n*MATERIAL,NAME=M")
    return Job(name, ["ccx", "job"], "job.inp", "\n".join([*lines, body, "*END STEP\n"]), answer)


def ngsolve(name: str, n: int, body: str) -> Job:
    text = f"""from ngsolve import *
from ngsolve.meshes import MakeStructured3DMesh
mesh = MakeStructured3DMesh(hexes=True, nx={n}, ny={n}, nz={n})
dx = dx(intrules={{HEX: IntegrationRule(HEX, 3)}})
with TaskManager():{body}
print("ANSWER", result)
"""
    return Job(name, [sys.executable, "job.py"], "job.py", text)


STEEL = "*ELASTIC\n210000.,0.3\n"
SHEARED = "*BOUNDARY\nBASE,1,3\nTOP,1,1,{}\n*NODE PRINT,NSET=TOP,TOTALS=ONLY\nRF"
TOTAL_FX = r"total force.*\s+(\S+)"


def lame(nu: float) -> tuple[float, float]:
    return 210e3 / (2 + 2 * nu), 210e3 * nu / (1 + nu) / (1 - 2 * nu)


def sheared(n: int, nu: float) -> tuple[str, list[Job]]:
    """Shear the top; the answer is the force that it takes."""
    deck = f"""MO = MODE CUBE1 'MECANIQUE' 'ELASTIQUE' ;
MA = MATE MO 'YOUN' 210.E3 'NU' {nu} ;
CL = BLOQ 'UX' TOP1 ;
U1 = RESO ((RIGI MO MA) ET CL ET (BLOQ 'DEPL' BASE1)) (DEPI CL 0.001) ;
RESULT1 = MAXI (RESU (EXCO (REAC CL U1) 'FX')) ;"""
    script = f"""
    space = VectorH1(mesh, order=1, dirichletx="bottom|top", dirichlety="bottom", dirichletz="bottom")
    u, v = space.TnT()
    mu, lam = {lame(nu)}
    energy = 2 * mu * InnerProduct(Sym(Grad(u)), Sym(Grad(v))) + lam * div(u) * div(v)
    k = BilinearForm(energy * dx, symmetric=True).Assemble().mat
    x = GridFunction(space)
    x.components[0].Set(0.001 * z, definedon=mesh.Boundaries("top"))
    x.vec.data -= {{}} * (k * x.vec)
    result = InnerProduct((k * x.vec).Evaluate(), x.vec) / 0.001"""
    direct = 'k.Inverse(space.FreeDofs(), inverse="sparsecholesky")'
    iterative = "CGSolver(k, k.CreateSmoother(space.FreeDofs()), precision=1e-8, maxsteps=9999, printrates=False)"
    step = f"*ELASTIC\n210000.,{nu}\n" + "*STEP\n*STATIC{}\n" + SHEARED.format(0.001)
    return gibiane(n, deck), [
        calculix("CalculiX direct", n, step.format(""), TOTAL_FX),
        calculix("CalculiX iterative", n, step.format(",SOLVER=ITERATIVE CHOLESKY"), TOTAL_FX),
        ngsolve("NGSolve direct", n, script.format(direct)),
        ngsolve("NGSolve iterative", n, script.format(iterative)),
    ]


def elastic(scale: float) -> tuple[str, list[Job]]:
    return sheared(round(32 * scale), 0.3)


def incompressible(scale: float) -> tuple[str, list[Job]]:
    return sheared(round(28 * scale), 0.4999)


def plastic(scale: float) -> tuple[str, list[Job]]:
    """Shear the top well past yield in ten steps; the answer is the last force."""
    n = round(16 * scale)
    deck = """MO = MODE CUBE1 'MECANIQUE' 'ELASTIQUE' 'PLASTIQUE' 'ISOTROPE' ;
EV = EVOL 'MANU' 'EPS' (PROG 0. 0.001 1.011)
                 'SIG' (PROG 0. 210. 2310.) ;
CL = BLOQ 'UX' TOP1 ;
T1 = TABLE ;
T1 . 'MODELE' = MO ;
T1 . 'CARACTERISTIQUES' = MATE MO 'YOUN' 210.E3 'NU' 0.3 'TRAC' EV ;
T1 . 'BLOCAGES_MECANIQUES' = CL ET (BLOQ 'DEPL' BASE1) ;
T1 . 'CHARGEMENT' = CHAR 'DIMP' (DEPI CL 0.01) RAMP1 ;
T1 . 'TEMPS_CALCULES' = PROG 0.1 'PAS' 0.1 1. ;
PASAPAS T1 ;
RESULT1 = MAXI (RESU (EXCO (REDU (T1 . 'REACTIONS' . 10) TOP1) 'FX')) ;"""
    step = STEEL + "*PLASTIC\n210.,0.\n2310.,1.\n*STEP\n*STATIC,DIRECT\n0.1,1.\n" + SHEARED.format(0.01)
    return gibiane(n, deck), [calculix("CalculiX", n, step, TOTAL_FX)]


def heat(scale: float) -> tuple[str, list[Job]]:
    """Warm the base to 100 over 20 implicit steps; the answer is the last temperature on top."""
    n = round(28 * scale)
    deck = """MO = MODE CUBE1 'THERMIQUE' 'ISOTROPE' ;
CL = BLOQ 'T' BASE1 ;
T1 = TABLE ;
T1 . 'MODELE' = MO ;
T1 . 'CARACTERISTIQUES' = MATE MO 'K' 1. 'C' 1. 'RHO' 1. ;
T1 . 'BLOCAGES_THERMIQUES' = CL ;
T1 . 'CHARGEMENT' = CHAR 'TIMP' (DEPI CL 100.) RAMP1 ;
T1 . 'TEMPS_CALCULES' = PROG 0.05 'PAS' 0.05 1. ;
PASAPAS T1 ;
RESULT1 = MINI (EXCO (T1 . 'TEMPERATURES' . 20) 'T') ;"""
    script = """
    space = H1(mesh, order=1, dirichlet="bottom")
    u, v = space.TnT()
    c = BilinearForm(20 * u * v * dx, symmetric=True).Assemble().mat
    k = BilinearForm((20 * u * v + grad(u) * grad(v)) * dx, symmetric=True).Assemble().mat
    inverse = k.Inverse(space.FreeDofs(), inverse="sparsecholesky")
    t, rise = GridFunction(space), GridFunction(space)
    rise.Set(5, definedon=mesh.Boundaries("bottom"))
    for _ in range(20):
        stored = (c * t.vec).Evaluate()
        t.vec.data += rise.vec
        t.vec.data += inverse * (stored - k * t.vec).Evaluate()
    result = min(t.vec)"""
    step = """*CONDUCTIVITY\n1.\n*SPECIFIC HEAT\n1.\n*DENSITY\n1.\n*INITIAL CONDITIONS,TYPE=TEMPERATURE\nALL,0.
*AMPLITUDE,NAME=RAMP\n0.,0.,1.,1.\n*STEP\n*HEAT TRANSFER,DIRECT\n0.05,1.
*BOUNDARY,AMPLITUDE=RAMP\nBASE,11,11,100.\n*NODE PRINT,NSET=CORNER\nNT"""
    peers = [ngsolve("NGSolve", n, script), calculix("CalculiX", n, step, r"temperatures for.*\s+\d+\s+(\S+)")]
    return gibiane(n, deck), peers


def modes(scale: float) -> tuple[str, list[Job]]:
    """The ten lowest modes; the answer is the first frequency."""
    n = round(22 * scale)
    deck = """MO = MODE CUBE1 'MECANIQUE' 'ELASTIQUE' ;
MA = MATE MO 'YOUN' 210.E3 'NU' 0.3 'RHO' 1. ;
K1 = (RIGI MO MA) ET (BLOQ 'DEPL' BASE1) ;
TM = VIBR 'IRAM' 1. 10 K1 (MASS MO MA) ;
RESULT1 = TM . 'MODES' . 1 . 'FREQUENCE' ;"""
    step = STEEL + "*DENSITY\n1.\n*BOUNDARY\nBASE,1,3\n*STEP\n*FREQUENCY\n10"
    return gibiane(n, deck), [calculix("CalculiX", n, step, r"\(RAD/TIME\)\s+1\s+\S+\s+\S+\s+(\S+)")]


def language(scale: float) -> tuple[str, list[Job]]:
    """A loop with a call, a branch, arithmetic and a table."""
    turns = round(3e6 * scale)
    deck = f"""DEBP STEP1 X1*'FLOTTANT' I1*'ENTIER' ;
  SI (X1 > 100.) ; X1 = X1 / 3. ;
  SINON ; X1 = X1 + (I1 * 1.E-6) ; FINSI ;
FINP X1 ;
T1 = TABLE ; T1 . 'SUM' = 0. ; Y1 = 1. ;
REPE B1 {turns} ;
  Y1 = STEP1 Y1 &B1 ;
  T1 . 'SUM' = (T1 . 'SUM') + Y1 ;
FIN B1 ;
RESULT1 = T1 . 'SUM' ;"""
    script = f"""def step(x, i):
    return x / 3 if x > 100 else x + i * 1e-6
table, y = {{"SUM": 0.0}}, 1.0
for i in range(1, {turns} + 1):
    y = step(y, i)
    table["SUM"] = table["SUM"] + y
print("ANSWER", table["SUM"])
"""
    return gibiane(1, deck), [Job("CPython", [sys.executable, "job.py"], "job.py", script)]
