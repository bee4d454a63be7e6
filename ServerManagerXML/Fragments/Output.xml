<!-- How a solution is shown. -->
<Fragment>
  <IntVectorProperty name="DisplayLevel" label="Display Level" command="SetDisplayLevel" group="Output"
                     number_of_elements="1" default_values="-1">
    <IntRangeDomain name="range" min="-1"/>
    <Documentation>Subdivisions of the input that the output shows; -1 picks a smooth, light one. It has no effect on
      accuracy, and changing it does not solve again.</Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="ResultName" label="Result Name" command="SetResultName" group="Output"
                        number_of_elements="1" default_values="u">
    <Documentation>The name of the point array that holds the solution, such as Temperature.</Documentation>
  </StringVectorProperty>
  <Include fragment="Results"/>
</Fragment>
