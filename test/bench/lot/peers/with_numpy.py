"""The careful script: loadtxt, then a wafer's files at once, with 2x2 inverses in closed form and only the points in the band."""
import csv
import resource
import sys
from itertools import groupby
from pathlib import Path

import numpy as np


def inverse(m):
    """Of matrices held as their elements 11, 21, 12 and 22 along the first axis."""
    a, c, b, d = m
    return np.stack([d, -c, -b, a]) / (a * d - b * c)


IDENTITY = np.array([1, 0, 0, 1])[:, None, None]

lot, out = Path(sys.argv[1]), sys.argv[2]
with open(lot / "files.csv") as table, open(out, "w") as results:
    for wafer, rows in groupby(csv.DictReader(table), lambda row: row["wafer"]):
        rows = list(rows)
        data = np.stack([np.loadtxt(lot / row["file"], comments="!", skiprows=2) for row in rows])
        data = data[:, (data[0, :, 0] >= 1e9) & (data[0, :, 0] <= 5e9)]
        omega = 2 * np.pi * data[0, :, 0]
        S = np.moveaxis(data[:, :, 1::2] + 1j * data[:, :, 2::2], 2, 0)
        Y = (2 * inverse(IDENTITY + S) - IDENTITY) / 50

        index = {(row["x"], row["y"], row["device"]): i for i, row in enumerate(rows)}
        duts = [key for key in index if key[2] not in ("open", "short")]
        dut, pads, short = (Y[:, [index[x, y, name or own] for x, y, own in duts]] for name in (None, "open", "short"))
        y11, _, y12, y22 = inverse(inverse(dut - pads) - inverse(short - pads))
        cbe = np.mean((y11 + y12).imag / omega, axis=1)
        cbc = np.mean(-y12.imag / omega, axis=1)
        ccs = np.mean(-1 / (omega * (1 / (y22 + y12)).imag), axis=1)
        for key, *values in zip(duts, cbe.tolist(), cbc.tolist(), ccs.tolist()):
            print(wafer, *key, *values, sep=",", file=results)

print("peak", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, file=sys.stderr)
