<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SurfaceEquations" label="Surface Equations" class="vtkSubdivSurfaceEquations">
      <Documentation short_help="Solve a system of equations, as typed, on the limit surface.">
        Solves coupled, nonlinear equations such as dt(u) = lap(u) + u*(1 - u) on the limit surface: press Play.
        Equations may use dt, grad, div, lap, dot, cross, mag, vectors [a, b, c], random(), and the surface's area and
        bounds xmin to zmax. Those without dt are steady. Each unknown becomes a point array, and the field data
        Integrals has their integrals. No flux crosses a boundary unless a row says otherwise.
      </Documentation>
      <Include fragment="Input"/>
      <Property name="Examples" label="Examples" group="System" panel_widget="subdiv_examples">
        <Documentation>Fill the tables and the times with a system that suits a surface of any size.</Documentation>
      </Property>
      <StringVectorProperty name="Unknowns" label="Unknowns" group="System"
                            command="AddToUnknowns" clean_command="ClearUnknowns"
                            repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_equations"
                            number_of_elements="4" default_values_delimiter=";"
                            default_values="a;1 + 0.1*(random() - 0.5);b;0.9">
        <Documentation>Rows of a name and its initial value, which may use random() and the unknowns
          above it. For an unknown without dt, it is the first guess.</Documentation>
        <Hints>
          <SubdivTable columns="Name;Initial Value" new_row="w;0" kinds="name;initial"/>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="Equations" label="Equations" group="System"
                            command="AddToEquations" clean_command="ClearEquations"
                            repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_equations"
                            number_of_elements="2" default_values_delimiter=";"
                            default_values="dt(a) = area/600*lap(a) + 10*(0.1 - a + a^2*b);dt(b) = area/30*lap(b) + 10*(0.9 - a^2*b)">
        <Documentation>One for each unknown, in their order, as in dt(u) + dot([-y, x, 0], grad(u)) =
          div(k*grad(u)) + u^2. lap(lap(u)) is allowed.</Documentation>
        <Hints>
          <SubdivTable columns="Equation" new_row="dt(w) = lap(w)" kinds="equation"/>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="FixedValues" label="Fixed Values" group="Conditions"
                            command="AddToFixedValues" clean_command="ClearFixedValues"
                            repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_equations">
        <Documentation>Rows of where, unknown and value, on boundary edges. A where picks each edge at
          whose ends it is non-zero: 1 picks all. A later row wins.</Documentation>
        <Hints>
          <SubdivTable columns="Where;Unknown;Value" new_row=";;0" kinds="where;unknown;value"/>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="FixedPoints" label="Fixed Points" group="Conditions"
                            command="AddToFixedPoints" clean_command="ClearFixedPoints"
                            repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_equations">
        <Documentation>Rows of where, unknown and value, at vertices of the input, such as near(z,
          zmax). With lap(lap(u)) the solution is smooth there.</Documentation>
        <Hints>
          <SubdivTable columns="Where;Unknown;Value" new_row=";;0" kinds="where;unknown;value"/>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="Inflows" label="Inflows" group="Conditions"
                            command="AddToInflows" clean_command="ClearInflows"
                            repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_equations">
        <Documentation>Rows of where, unknown and the flux that enters by boundary edges, per length. It
          may use the unknowns, as 5*(1 - u) does. A later row wins.</Documentation>
        <Hints>
          <SubdivTable columns="Where;Unknown;Inflow" new_row=";;1" kinds="where;unknown;value"/>
        </Hints>
      </StringVectorProperty>
      <IntVectorProperty name="Seed" label="Seed" command="SetSeed" group="System"
                         number_of_elements="1" default_values="0">
        <Documentation>Of random(), which is between 0 and 1 and varies from element to element. Another seed gives
          another pattern.</Documentation>
      </IntVectorProperty>
      <Include fragment="Evolving">
        <Override name="EndTime" default_values="5">
          <Documentation>The last time. 0 gives the steady state, and so do equations without dt.</Documentation>
        </Override>
      </Include>
      <Include fragment="Output" omit="ResultName"/>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
        <SubdivGrowingRange/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
