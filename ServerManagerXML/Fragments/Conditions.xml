<!-- The conditions of vtkSubdivProblemFilter. Entries travel one by one, as ParaView would drop an incomplete row
     without a word. -->
<Fragment>
  <StringVectorProperty name="DirichletBoundaries" label="Dirichlet Boundaries" group="Conditions"
                        command="AddToDirichletBoundaries" clean_command="ClearDirichletBoundaries"
                        repeat_command="1" number_of_elements_per_command="1"
                        number_of_elements="2" default_values="1;0" default_values_delimiter=";"
                        panel_widget="subdiv_conditions">
    <Documentation>Fixed values on boundary edges, as rows of where and u. A where picks each edge at whose ends it is
      non-zero: 1 picks all, near(y, 0) those on y = 0. A later row wins over an earlier one.</Documentation>
    <Hints><SubdivTable columns="Where;Value u" new_row=";0"/></Hints>
  </StringVectorProperty>
  <StringVectorProperty name="DirichletRegions" label="Dirichlet Regions" group="Conditions"
                        command="AddToDirichletRegions" clean_command="ClearDirichletRegions"
                        repeat_command="1" number_of_elements_per_command="1"
                        panel_widget="subdiv_conditions">
    <Documentation>Fixed values on faces, as rows of where and u. A where picks each face at all of whose vertices it
      is non-zero: z &gt; 0.8, or the name of an array from Mark Region.</Documentation>
    <Hints><SubdivTable columns="Where;Value u" new_row=";0"/></Hints>
  </StringVectorProperty>
  <StringVectorProperty name="NeumannBoundaries" label="Neumann Boundaries" group="Conditions"
                        command="AddToNeumannBoundaries" clean_command="ClearNeumannBoundaries"
                        repeat_command="1" number_of_elements_per_command="1"
                        panel_widget="subdiv_conditions">
    <Documentation>Inflow through boundary edges, as rows of where and g, with k du/dn = g: near(x, 0) and 1, say.
      Edges that no row picks are insulated.</Documentation>
    <Hints><SubdivTable columns="Where;Inflow g" new_row=";1"/></Hints>
  </StringVectorProperty>
  <StringVectorProperty name="RobinBoundaries" label="Robin Boundaries" group="Conditions"
                        command="AddToRobinBoundaries" clean_command="ClearRobinBoundaries"
                        repeat_command="1" number_of_elements_per_command="1"
                        panel_widget="subdiv_conditions">
    <Documentation>Exchange with the surroundings on boundary edges, as rows of where, h and v, with k du/dn = h (v -
      u): near(x, 0), 10 and 20, say.</Documentation>
    <Hints><SubdivTable columns="Where;Transfer h;Ambient v" new_row=";1;0"/></Hints>
  </StringVectorProperty>
  <Property name="ShowConditions" label="Show Conditions" group="Conditions" panel_widget="subdiv_overlay">
    <Documentation>Show which edges and faces each row takes, in place of the result. It works before the first
      Apply, and follows each later one.</Documentation>
    <Hints><SubdivOverlay filter="ConditionMap" hides_result="1"/></Hints>
  </Property>
</Fragment>
