<!-- What every vtkSubdivSolverFilter has. -->
<Fragment>
  <Include fragment="MassDiscretisation" only="Levels Refinement QuadratureDepth PenaltyFactor"/>
  <Include fragment="Output" omit="ResultName"/>
  <Include fragment="Mesh"/>
</Fragment>
