<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="CatmullClarkSubdivide" label="Catmull-Clark Subdivide" class="vtkSubdivCatmullClarkSubdivide">
      <Documentation short_help="Refine a control mesh without changing its limit surface.">
        Makes a finer control mesh or control polygon with the same limit. Creases and corners are carried along,
        floating-point point arrays are subdivided like the positions, and each face keeps the cell values of its
        parent.
      </Documentation>
      <Include fragment="Input"/>
      <IntVectorProperty name="Levels" label="Levels" command="SetLevels"
                         number_of_elements="1" default_values="1">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>The number of subdivision steps. Each makes about four times as many faces; 1 to 3 is
          usual.</Documentation>
      </IntVectorProperty>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
