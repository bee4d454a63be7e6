<!-- How a solution is shown. -->
<Fragment>
  <IntVectorProperty name="Output" label="Output" command="SetOutputMesh" group="Output"
                     number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Surface"/>
      <Entry value="1" text="Cage"/>
    </EnumerationDomain>
    <Documentation>Surface is the limit surface, to look at. Cage is the control mesh at Levels, with its creases and
      arrays, and the results as control values: the input for the next solver.</Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="DisplayLevel" label="Display Level" command="SetDisplayLevel" group="Output"
                     number_of_elements="1" default_values="-1" shown_if="Output=Surface">
    <IntRangeDomain name="range" min="-1"/>
    <Documentation>Subdivisions of the input that the output shows; -1 picks a smooth, light one. It has no effect on
      accuracy, and changing it does not solve again.</Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="ResultName" label="Result Name" command="SetResultName" group="Output"
                        number_of_elements="1" default_values="u">
    <Documentation>The name of the point array that holds the solution, such as Temperature.</Documentation>
  </StringVectorProperty>
  <DoubleVectorProperty name="Sensors" label="Sensors" command="AddToSensors" clean_command="ClearSensors"
                        group="Output" repeat_command="1" number_of_elements_per_command="1" number_of_elements="0"
                        panel_widget="subdiv_conditions">
    <Documentation>Rows of x, y, z. The field data SensorValues has the result at the nearest point of the limit surface
      to each, and SensorDistances how far that point is. Sensor1 to Sensor100 repeat them, for Plot Global Variables Over
      Time. Changing them does not solve again.</Documentation>
    <Hints><SubdivTable columns="x;y;z" new_row="0;0;0" kinds="number;number;number"/></Hints>
  </DoubleVectorProperty>
  <Include fragment="Results"/>
</Fragment>
