<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SurfaceHeatFlow" label="Surface Heat Flow" class="vtkSubdivSurfaceHeatFlow">
      <Documentation short_help="Follow diffusion in time on the limit surface of a control mesh.">
        Solves C du/dt - div(k grad u) + c u = f on the Catmull-Clark limit surface, as time steps from 0 to End Time:
        press Play. Coefficients, sources and the values of conditions may use the time t. At each time the output has
        the arrays and the field data of Laplace-Beltrami, so Plot Data Over Time can follow u, Integral, Energy or
        Flux. Boundaries are insulated unless a condition says otherwise.
      </Documentation>
      <Include fragment="Input"/>
      <StringVectorProperty name="InitialValue" label="Initial Value" command="SetInitialValue" group="Time"
                            number_of_elements="1" default_values="x + y + z"
                            panel_widget="subdiv_expression" shown_if="ExactSolution='' or Manufacture=0">
        <Documentation>u at time 0: the name of an array, or an expression such as z &gt; 0 or
          exp(-20*(x^2 + y^2)).</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Capacity" label="Capacity" command="SetCapacity" group="Time"
                            number_of_elements="1" default_values="1" panel_widget="subdiv_expression">
        <Documentation>The factor C of du/dt: a positive expression. For heat it is the density times the specific heat,
          times the wall's thickness if Diffusivity has that in it too.</Documentation>
        <Hints><SubdivSymbol text="C"/></Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="EndTime" label="End Time" command="SetEndTime" group="Time"
                            number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The last time. Heat spreads over a distance d in about d^2 / (4 k).</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Steps" label="Steps" command="SetSteps" group="Time"
                         number_of_elements="1" default_values="50">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The number of equal time steps. Twice as many give a quarter of the error; 50 suits most
          uses.</Documentation>
      </IntVectorProperty>
      <Include fragment="Frames"/>
      <Include fragment="Problem">
        <Override name="SourceTerm" default_values="0">
          <Documentation>The source f in C du/dt - div(k grad u) + c u = f: an expression in x, y, z, the time t, the unit
            normal nx, ny, nz and the input's arrays, such as sin(2*pi*t) or t &lt; 0.5.</Documentation>
        </Override>
        <Override name="Reaction">
          <Documentation>The reaction coefficient c: an expression. A positive value gives decay, as by cooling through
            the faces, and a negative one growth.</Documentation>
        </Override>
      </Include>
      <Include fragment="Conditions">
        <Override name="DirichletBoundaries" number_of_elements="0" default_values=""/>
      </Include>
      <Include fragment="MassDiscretisation"/>
      <Include fragment="Verification">
        <Override name="ExactSolution">
          <Documentation>An expression in x, y, z and t to measure the error against, such as z*exp(-2*t). Leave it
            empty for an ordinary solve.</Documentation>
        </Override>
        <Override name="Manufacture">
          <Documentation>Derive the initial value, the source and all boundary values from the exact solution. Turn it
            off to check data of your own against a known answer.</Documentation>
        </Override>
      </Include>
      <Include fragment="Output"/>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
        <SubdivEquation text="C ∂u/∂t − div(k grad u) + c u = f"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
