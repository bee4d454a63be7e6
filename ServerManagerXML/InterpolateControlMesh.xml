<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="InterpolateControlMesh" label="Interpolate Control Mesh" class="vtkSubdivInterpolateControlMesh">
      <Documentation short_help="Find the control mesh whose limit passes through the input's points.">
        Moves the vertices of a mesh or polygon so that its limit surface or curve passes through where they were.
        Floating-point point arrays are interpolated alike. Limit Surface at Level 0 undoes it.
      </Documentation>
      <Include fragment="Input"/>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
