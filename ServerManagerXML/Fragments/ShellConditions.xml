<!-- The supports and loads of vtkSubdivShellFilter. -->
<Fragment>
  <StringVectorProperty name="Supports" label="Supports" group="Supports"
                        command="AddToSupports" clean_command="ClearSupports"
                        repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_conditions">
    <Documentation>Rows of where and kind, on boundary edges: near(x, 0) and clamped, say. The kind is clamped, pinned,
      symmetry, or the components that are held, such as yz, with r for the rotation about the edge. Rows that overlap
      all hold.</Documentation>
    <Hints>
      <SubdivTable columns="Where;Kind" new_row=";clamped" kinds="where;text"/>
      <SubdivNames names="clamped pinned symmetry"/>
    </Hints>
  </StringVectorProperty>
  <StringVectorProperty name="SupportedFaces" label="Supported Faces" group="Supports"
                        command="AddToSupportedFaces" clean_command="ClearSupportedFaces"
                        repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_conditions">
    <Documentation>Rows of where and kind, on faces: z &lt; 0.01 and clamped, say. Clamped and pinned both hold the faces
      still. Components, such as z, let them slide in the others.</Documentation>
    <Hints>
      <SubdivTable columns="Where;Kind" new_row=";clamped" kinds="where;text"/>
      <SubdivNames names="clamped pinned symmetry"/>
    </Hints>
  </StringVectorProperty>
  <StringVectorProperty name="Pressure" label="Pressure" command="SetPressure" group="Loads"
                        number_of_elements="1" default_values="0" panel_widget="subdiv_expression">
    <Documentation>Force per area along the normal, so a positive one inflates a closed surface. It follows the surface
      in Buckling and Large Deflection; all other loads keep their direction.</Documentation>
  </StringVectorProperty>
  <StringVectorProperty name="SurfaceForce" label="Surface Force" group="Loads"
                        command="AddToSurfaceForce" clean_command="ClearSurfaceForce"
                        repeat_command="1" number_of_elements_per_command="1"
                        number_of_elements="3" default_values="0;0;0" default_values_delimiter=";"
                        panel_widget="subdiv_conditions">
    <Documentation>Force per area, as three expressions for x, y and z.</Documentation>
    <Hints><SubdivTable columns="x;y;z" new_row="0;0;0" kinds="expression;expression;expression" one_row="1"/></Hints>
  </StringVectorProperty>
  <StringVectorProperty name="Gravity" label="Gravity" group="Loads"
                        command="AddToGravity" clean_command="ClearGravity"
                        repeat_command="1" number_of_elements_per_command="1"
                        number_of_elements="3" default_values="0;0;0" default_values_delimiter=";"
                        panel_widget="subdiv_conditions">
    <Documentation>An acceleration, as three expressions: 0, 0 and -9.81, say. Times Density and Thickness it is a force
      per area.</Documentation>
    <Hints><SubdivTable columns="x;y;z" new_row="0;0;0" kinds="expression;expression;expression" one_row="1"/></Hints>
  </StringVectorProperty>
  <StringVectorProperty name="EdgeForces" label="Edge Forces" group="Loads"
                        command="AddToEdgeForces" clean_command="ClearEdgeForces"
                        repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_conditions">
    <Documentation>Rows of where and three components of a force per length, on boundary edges. Rows that overlap add
      up.</Documentation>
    <Hints><SubdivTable columns="Where;Fx;Fy;Fz" new_row=";0;0;-1" kinds="where;expression;expression;expression"/></Hints>
  </StringVectorProperty>
  <DoubleVectorProperty name="PointForces" label="Point Forces" group="Loads"
                        command="AddToPointForces" clean_command="ClearPointForces" number_of_elements="0"
                        repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_conditions">
    <Documentation>Rows of six numbers: a place and a force. It acts at the nearest point of the limit surface, where the
      stress is then singular.</Documentation>
    <Hints>
      <SubdivTable columns="x;y;z;Fx;Fy;Fz" new_row="0;0;0;0;0;-1" kinds="number;number;number;number;number;number"/>
    </Hints>
  </DoubleVectorProperty>
</Fragment>
