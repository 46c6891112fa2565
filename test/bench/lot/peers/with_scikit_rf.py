"""The obvious script: read each file with scikit-rf, de-embed it, and average its capacitances over 1 to 5 GHz."""
import csv
import resource
import sys
from itertools import groupby
from pathlib import Path

import numpy as np

if np.__version__ < "2":  # scikit-rf 0.15 uses names that the numpy beside it in Debian 12 has dropped.
    np.complex, np.float, np.int = complex, float, int

import skrf

try:
    from skrf.calibration.deembedding import OpenShort
except ImportError:  # Older releases have no de-embedding classes.

    class OpenShort:
        def __init__(self, dummy_open, dummy_short):
            self.pads = dummy_open.y
            self.leads = np.linalg.inv(dummy_short.y - self.pads)

        def deembed(self, network):
            inner = network.copy()
            inner.y = network.y - self.pads
            inner.z = inner.z - self.leads
            return inner


lot, out = Path(sys.argv[1]), sys.argv[2]
with open(lot / "files.csv") as table, open(out, "w") as results:
    for (wafer, x, y), rows in groupby(csv.DictReader(table), lambda row: (row["wafer"], row["x"], row["y"])):
        networks = {row["device"]: skrf.Network(str(lot / row["file"])) for row in rows}
        fixture = OpenShort(networks.pop("open"), networks.pop("short"))
        for device, network in networks.items():
            band = (network.f >= 1e9) & (network.f <= 5e9)
            Y, omega = fixture.deembed(network).y[band], 2 * np.pi * network.f[band]
            cbe = np.mean((Y[:, 0, 0] + Y[:, 0, 1]).imag / omega)
            cbc = np.mean(-Y[:, 0, 1].imag / omega)
            ccs = np.mean(-1 / (omega * (1 / (Y[:, 1, 1] + Y[:, 0, 1])).imag))
            print(wafer, x, y, device, cbe, cbc, ccs, sep=",", file=results)

print("peak", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, file=sys.stderr)
