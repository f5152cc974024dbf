"""Prints as JSON what ezdxf reads in a DXF file, and the faults that it finds."""

import json
import sys

import ezdxf
from ezdxf import path, recover

ezdxf.readfile(sys.argv[1])  # The strict reader must take it too.
document, auditor = recover.readfile(sys.argv[1])
polylines = [
    {
        "type": entity.dxftype(),
        "layer": entity.dxf.layer,
        "colour": document.layers.get(entity.dxf.layer).color,
        "closed": entity.is_closed,
        "bulges": [vertex.dxf.bulge for vertex in entity.vertices],
        "points": [[p.x, p.y] for p in path.make_path(entity, segments=8).flattening(0.0005)],
    }
    for entity in document.modelspace()
]
faults = len(auditor.errors) + len(auditor.fixes)
print(json.dumps({"faults": faults, "units": document.header["$INSUNITS"], "polylines": polylines}))
