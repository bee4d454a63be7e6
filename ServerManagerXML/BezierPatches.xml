<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="BezierPatches" label="Bezier Patches" class="vtkSubdivBezierPatches">
      <Documentation short_help="Convert the limit surface to bicubic Bezier cells.">
        Writes the limit surface as bicubic Bezier quadrilaterals. All are exact but the last at an extraordinary
        vertex, where the cell array Exact is 0. Raise the display's Nonlinear Subdivision Level to see them curved.
      </Documentation>
      <Include fragment="Input"/>
      <IntVectorProperty name="Depth" label="Depth" command="SetDepth"
                         number_of_elements="1" default_values="3">
        <IntRangeDomain name="range" min="0" max="20"/>
        <Documentation>How often faces are halved toward an extraordinary vertex. Each step adds three cells there, and
          shrinks the one that is not exact.</Documentation>
      </IntVectorProperty>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
