"""Writes scan.h5, a tiny file in fastMRI's layout. No Java library writes complex HDF5 datasets."""
import h5py
import numpy as np

HEADER = (
    "<ismrmrdHeader><encoding><encodedSpace><matrixSize><x>4</x><y>5</y></matrixSize></encodedSpace>"
    "<reconSpace>\n<matrixSize>\n<x>2</x>\n<y>3</y>\n<z>1</z></matrixSize></reconSpace></encoding></ismrmrdHeader>"
)

with h5py.File("scan.h5", "w") as scan:
    scan["kspace"] = (np.arange(120) * (1 - 2j)).reshape(3, 2, 4, 5).astype(np.complex64)
    scan["mask"] = np.array([True, False, True, True, False])
    scan["ismrmrd_header"] = HEADER
    scan["more/counts"] = np.array([[1, -2, 3], [4, 5, 6]], ">i2")
