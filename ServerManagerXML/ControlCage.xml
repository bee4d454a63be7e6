<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ControlCage" label="Control Cage" class="vtkSubdivControlCage">
      <Documentation short_help="Draw the edges, creases and extraordinary vertices of a control mesh.">
        Gives the edges of the repaired control mesh as lines and its extraordinary vertices as points, to show over a
        result. A vertex is extraordinary if it has other than four edges, or more than three on a boundary. The cell
        array Feature tells edges, creases and each valence apart; it is an index into the field data FeatureNames.
      </Documentation>
      <Include fragment="Input"/>
      <IntVectorProperty name="OnSurface" label="On Surface" command="SetOnSurface"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Draw the edges and vertices where they end up on the limit surface. Turn it on where the
          surface hides the cage.</Documentation>
      </IntVectorProperty>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
        <Visibility replace_input="0"/>
        <SubdivLegend array="Feature" plain="0.1 0.1 0.1" line_width="1.5"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
