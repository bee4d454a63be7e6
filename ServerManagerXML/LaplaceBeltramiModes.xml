<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LaplaceBeltramiModes" label="Laplace-Beltrami Modes" class="vtkSubdivLaplaceBeltramiModes">
      <Documentation short_help="Find the lowest eigenvalues and modes of the limit surface of a control mesh.">
        Solves -div grad u = lambda u on the Catmull-Clark limit surface, with free or fixed boundaries. The output is
        that surface, with the point arrays Mode0, Mode1 and so on, which are orthonormal in L2, and the field data
        Eigenvalues, ascending. Each free connected part has one eigenvalue 0. Colour or warp by ShownMode, and change
        Shown Mode to step through the modes without solving again.
      </Documentation>
      <Include fragment="Input"/>
      <IntVectorProperty name="NumberOfModes" label="Number Of Modes" command="SetNumberOfModes" group="Problem"
                         number_of_elements="1" default_values="20">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>How many of the lowest modes to find, up to 2000. They are accurate while there are about ten
          unknowns for each: raise Levels for more.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="FixedBoundary" label="Fixed Boundary" command="SetFixedBoundary" group="Problem"
                            number_of_elements="1" default_values=""
                            panel_widget="subdiv_expression">
        <Documentation>The boundary edges on which the modes are 0, as a where: 1 picks all, near(y, 0) those on
          y = 0. The others are free. Leave it empty to free them all.</Documentation>
      </StringVectorProperty>
      <Include fragment="MassDiscretisation" omit="Solver">
        <Override name="DirichletMethod" default_values="1" panel_visibility="advanced">
          <Documentation>Exact holds the fixed boundary to rounding, and is the better choice. Penalty lowers the
            eigenvalues by about 1 / Penalty Factor.</Documentation>
        </Override>
        <Override name="PenaltyFactor" panel_visibility="advanced">
          <Documentation>The weight of the Penalty method, from 1e4 to 1e8, scaled so that it does not depend on units.
            Above 1e8 the boundary is held exactly.</Documentation>
        </Override>
      </Include>
      <IntVectorProperty name="ShownMode" label="Shown Mode" command="SetShownMode" group="Output"
                         number_of_elements="1" default_values="1" animateable="1">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>The mode, counted from 0, that the array ShownMode repeats. Changing or animating it does not
          solve again.</Documentation>
      </IntVectorProperty>
      <Include fragment="Output" omit="ResultName"/>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
        <SubdivEquation text="−div grad u = λ u"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
