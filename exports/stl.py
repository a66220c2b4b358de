"""Binary STL, in millimetres."""

import numpy as np

from ..parts.body import STL_RECORD, Mesh

_HEADER = b"mechwright, millimetres".ljust(80, b"\0")  # ADMesh reads on until it meets a zero


def stl_file(mesh: Mesh) -> bytes:
    records = np.zeros(len(mesh.faces), STL_RECORD)
    records["corners"] = mesh.vertices[mesh.faces]
    # From the rounded corners, as a reader that checks the normals will work them out.
    a, b, c = records["corners"].astype(np.float64).transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    lengths = np.linalg.norm(normals, axis=1, keepdims=True)
    records["normal"] = normals / np.where(lengths > 0, lengths, 1)
    return _HEADER + len(records).to_bytes(4, "little") + records.tobytes()
