<!-- The equation of vtkSubdivProblemFilter. -->
<Fragment>
  <StringVectorProperty name="SourceTerm" label="Source Term" command="SetSourceTerm" group="Problem"
                        number_of_elements="1" default_values="nx + ny + nz"
                        panel_widget="subdiv_expression" shown_if="ExactSolution='' or Manufacture=0">
    <Documentation>The source f in -div(k grad u) + c u = f: an expression in x, y, z, the unit normal nx, ny, nz and
      the input's arrays, such as 1 or sin(pi*x). On a closed surface with no reaction, its integral should be
      zero.</Documentation>
    <Hints><SubdivSymbol text="f"/></Hints>
  </StringVectorProperty>
  <StringVectorProperty name="Diffusivity" label="Diffusivity" command="SetDiffusivity" group="Problem"
                        number_of_elements="1" default_values="1"
                        panel_widget="subdiv_expression">
    <Documentation>The diffusivity or conductivity k: an expression that is positive everywhere. 1 gives the
      Laplace-Beltrami operator.</Documentation>
    <Hints><SubdivSymbol text="k"/></Hints>
  </StringVectorProperty>
  <StringVectorProperty name="Reaction" label="Reaction" command="SetReaction" group="Problem"
                        number_of_elements="1" default_values="0"
                        panel_widget="subdiv_expression">
    <Documentation>The reaction coefficient c: an expression. 0 gives Poisson's equation, a positive value decay, and
      a negative one the Helmholtz equation.</Documentation>
    <Hints><SubdivSymbol text="c"/></Hints>
  </StringVectorProperty>
</Fragment>
