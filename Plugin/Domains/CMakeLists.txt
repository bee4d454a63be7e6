# A module of its own, so that the filters need only VTK.
vtk_module_add_module(SubdivIGA::Domains CLASSES vtkSMSubdivCageDomain vtkSMSubdivSurfaceDomain)
