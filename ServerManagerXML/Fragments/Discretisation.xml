<!-- The properties of vtkSubdivDiscretisationFilter. -->
<Fragment>
  <IntVectorProperty name="Levels" label="Levels" command="SetLevels" group="Discretisation"
                     number_of_elements="1" default_values="1">
    <IntRangeDomain name="range" min="0"/>
    <Documentation>Uniform subdivisions before the solve, and the start for graded and adaptive refinement. Each makes
      four times as many unknowns and leaves the surface as it is. 1 or 2 suits most cages, 0 a dense
      mesh.</Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Refinement" label="Refinement" command="SetRefinement" group="Discretisation"
                     number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Uniform"/>
      <Entry value="1" text="Graded"/>
      <Entry value="2" text="Adaptive"/>
    </EnumerationDomain>
    <Documentation>Uniform refines everywhere alike. Graded also refines toward extraordinary vertices, which restores
      fourth order. Adaptive refines where the estimated error is large, until Tolerance is met.</Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="Tolerance" label="Tolerance" command="SetTolerance" group="Discretisation"
                        number_of_elements="1" default_values="1e-3"
                        shown_if="Refinement=Adaptive">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>Adaptive refinement stops at this estimated relative error of the gradient. 1e-2 is enough for a picture; 1e-4
      is tight.</Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="MaximumDOFs" label="Maximum DOFs" command="SetMaximumDOFs" group="Discretisation"
                     number_of_elements="1" default_values="200000"
                     shown_if="Refinement=Adaptive">
    <IntRangeDomain name="range" min="1"/>
    <Documentation>Adaptive refinement stops at this many unknowns, with a warning, even if Tolerance is not met.
      200000 can take minutes.</Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="QuadratureDepth" label="Quadrature Depth" command="SetQuadratureDepth" group="Discretisation"
                     number_of_elements="1" default_values="7">
    <IntRangeDomain name="range" min="0"/>
    <Documentation>How many times quadrature subdivides toward an extraordinary vertex: depth n gives 3 n + 1
      sub-elements. 7 is accurate; 0 is plain Gauss quadrature. With Gauss Points 0, a mesh with thousands of such
      vertices gets less.</Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="GaussPoints" label="Gauss Points" command="SetGaussPoints" group="Discretisation"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <IntRangeDomain name="range" min="0" max="6"/>
    <Documentation>Gauss points in each direction of an element. 0 gives each element 3 or more, by its distortion.
      2 to 6 give all the same rule, as the paper does; 2 under-integrates, and can double the error.</Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="DirichletMethod" label="Dirichlet Method" command="SetDirichletMethod" group="Discretisation"
                     number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Penalty"/>
      <Entry value="1" text="Exact"/>
    </EnumerationDomain>
    <Documentation>Penalty holds fixed values to about 1 / Penalty Factor, and suits most uses. Exact closes that
      gap by solving again.</Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="PenaltyFactor" label="Penalty Factor" command="SetPenaltyFactor" group="Discretisation"
                        number_of_elements="1" default_values="1e8"
                        shown_if="DirichletMethod=Penalty">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>The weight of the penalty that holds fixed values on boundaries and creases. It does not depend on
      units. Their error falls as its inverse; 1e8 is a good value.</Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="BoundaryBasis" label="Boundary Basis" command="SetBoundaryBasis" group="Discretisation"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Complete"/>
      <Entry value="1" text="Mirrored"/>
    </EnumerationDomain>
    <Documentation>Complete keeps fourth order at boundaries and sharp creases. Mirrored has no second derivative
      across them, which caps the order at 2.5: use it to reproduce published figures.</Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Solver" label="Solver" command="SetSolver" group="Discretisation"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Automatic"/>
      <Entry value="1" text="Direct"/>
      <Entry value="2" text="Multigrid"/>
    </EnumerationDomain>
    <Documentation>Direct is a sparse Cholesky factorisation. Multigrid is conjugate gradients on the subdivision
      hierarchy, for large problems. Automatic goes by the size.</Documentation>
  </IntVectorProperty>
</Fragment>
