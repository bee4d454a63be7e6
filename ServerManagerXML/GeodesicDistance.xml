<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="GeodesicDistance" label="Geodesic Distance" class="vtkSubdivGeodesicDistance">
      <Documentation short_help="Measure the distance along the limit surface from points, lines or regions.">
        The length of the shortest path along the limit surface to a source. Paths go around holes and across creases.
        The output is that surface, with the point arrays Distance and Gradient. On a part that has no source, Distance
        is -1, with a warning.
      </Documentation>
      <Include fragment="Input"/>
      <StringVectorProperty name="From" label="From" command="SetFrom" group="Problem"
                            number_of_elements="1" default_values="" panel_widget="subdiv_expression">
        <Documentation>The source, as a where: the vertices that it picks, and the edges and faces between them. Leave
          it empty for the vertex with the largest z.</Documentation>
      </StringVectorProperty>
      <Include fragment="Solver"/>
      <Hints>
        <Include fragment="Menu"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
