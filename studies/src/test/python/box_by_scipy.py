"""Integrates a FACSIMILE mechanism in one box with SciPy, sharing no code with leafsink.

box_by_scipy.py MECHANISM PHOTOLYSIS KELVIN PASCAL WATER_SHARE ZENITH_DEG SECONDS NAME=PPB...
prints each species' final ppb.
"""

import math
import re
import sys

import numpy as np
from scipy.integrate import solve_ivp

kelvin, pascal, water, zenith, seconds = map(float, sys.argv[3:8])
air = pascal / (1.380649e-23 * kelvin) / 1e6
known = dict(TEMP=kelvin, M=air, O2=0.2095 * air, N2=0.7809 * air, H2O=water * air, RO2=1)
known.update(EXP=math.exp, LOG10=math.log10)
cosine = math.cos(math.radians(zenith))
for row in open(sys.argv[2]).read().replace("D", "e").splitlines()[1:]:
    if row.strip():
        number, size, power, decay = map(float, row.split()[:4])
        known[f"J{number:.0f}"] = size * cosine**power * math.exp(-decay / cosine)


def value(formula):
    python = re.sub(r"J<(\d+)>", r"J\1", re.sub(r"(?<=[\d.])D(?=[-+\d])", "e", formula))
    return eval(python.replace("@", "**").strip(), {"__builtins__": {}}, known)


def places(side):
    return [names.index(name) for name in side.replace("+", " ").split()]


reactions = []
for statement in " ".join(line.strip() for line in open(sys.argv[1]) if line[0] != "*").split(";"):
    statement = statement.strip()
    if statement.startswith("VARIABLE"):
        names = statement.split()[1:]
    elif statement.startswith("%"):
        rate, left, right = re.split("[:=]", statement[1:])
        scaled = bool(re.search(r"\bRO2\b", rate))
        reactions.append((value(rate), scaled, places(left), places(right)))
    elif statement.startswith("RO2 "):
        peroxy = places(statement.split("=")[1])
    elif statement:
        name, formula = statement.split("=")
        known[name.strip()] = value(formula)

change = np.zeros((len(names), len(reactions)))
partners = np.full((2, len(reactions)), -1)
for r, (_, scaled, left, right) in enumerate(reactions):
    np.subtract.at(change[:, r], left, 1)
    np.add.at(change[:, r], right, 1)
    partners[: len(left) + scaled, r] = left + [-2] * scaled
constants = np.array([reaction[0] for reaction in reactions])


def tendency(_, c):
    return change @ (constants * np.append(c, [c[peroxy].sum(), 1])[partners].prod(0))


start = np.zeros(len(names))
for given in sys.argv[8:]:
    start[names.index(given.split("=")[0])] = float(given.split("=")[1]) * 1e-9 * air
end = solve_ivp(tendency, [0, seconds], start, "BDF", rtol=1e-7, atol=1e-3).y[:, -1]
for name, amount in zip(names, end):
    print(name, amount / air * 1e9)
