<!-- The exact solution of vtkSubdivProblemFilter. -->
<Fragment>
  <StringVectorProperty name="ExactSolution" label="Exact Solution" command="SetExactSolution" group="Verification"
                        number_of_elements="1" default_values=""
                        panel_widget="subdiv_expression">
    <Documentation>An expression in x, y and z to measure the error against, such as sin(pi*x)*cos(pi*y)*exp(z). Leave
      it empty for an ordinary solve.</Documentation>
    <Hints><SubdivDifferentiated/></Hints>
  </StringVectorProperty>
  <IntVectorProperty name="Manufacture" label="Manufacture" command="SetManufacture" group="Verification"
                     number_of_elements="1" default_values="1"
                     shown_if="ExactSolution!=''">
    <BooleanDomain name="bool"/>
    <Documentation>Derive the source and all boundary values from the exact solution. Turn it off to check data of
      your own against a known answer.</Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="CurvatureMethod" label="Curvature Method" command="SetCurvatureMethod" group="Verification"
                     number_of_elements="1" default_values="0" panel_visibility="advanced"
                     shown_if="ExactSolution!='' and Manufacture=1">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Exact"/>
      <Entry value="1" text="Projected"/>
    </EnumerationDomain>
    <Documentation>The mean curvature in a derived source. Exact takes it from the limit surface and is the better
      choice; Projected differentiates a spline fit of the normals.</Documentation>
  </IntVectorProperty>
</Fragment>
