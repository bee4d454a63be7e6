<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="MarkCreases" label="Mark Creases" class="vtkSubdivMarkCreases">
      <Documentation short_help="Make edges and corners of a control mesh sharp, by angle and place.">
        Adds creases to a control mesh. They are line cells with a positive value in the cell array Sharpness, so they
        survive saving as .vtp. Creases that the input has already are kept, unless their edge is picked again.
      </Documentation>
      <Include fragment="Input"/>
      <DoubleVectorProperty name="Angle" label="Angle" command="SetAngle"
                            number_of_elements="1" default_values="45">
        <DoubleRangeDomain name="range" min="0" max="180"/>
        <Documentation>Edges whose faces meet at this many degrees or more are picked. 45 finds the edges of a box; 0
          leaves the choice to Where.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="CornerAngle" label="Corner Angle" command="SetCornerAngle"
                            number_of_elements="1" default_values="180">
        <DoubleRangeDomain name="range" min="0" max="180"/>
        <Documentation>A boundary or a crease that turns by this many degrees or more, at a vertex where Where holds,
          gets a corner. 45 keeps the corners of a meshed outline; 180 marks none.</Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="Where" label="Where" command="SetWhere"
                            number_of_elements="1" default_values="1"
                            panel_widget="subdiv_expression">
        <Documentation>Only edges at both ends of which this expression is non-zero are picked: 1 for all, near(z, 0)
          for those on a plane. x, y and z are taken on the limit surface.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Sharpness" label="Sharpness" command="SetSharpness"
                            number_of_elements="1" default_values="10">
        <DoubleRangeDomain name="range" min="0" max="10"/>
        <Documentation>For how many subdivisions the picked edges and corners stay sharp. 10 is a true crease, 1 to 3 a fillet,
          and 0 removes their creases.</Documentation>
      </DoubleVectorProperty>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
