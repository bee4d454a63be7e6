# A module of its own, so that the filters need only VTK.
vtk_module_add_module(SubdivIGA::Domains CLASSES vtkSMSubdivCageDomain vtkSMSubdivScripting vtkSMSubdivSurfaceDomain)
vtk_module_link(SubdivIGA::Domains PRIVATE ${CMAKE_DL_LIBS})
