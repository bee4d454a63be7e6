<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ProjectToLimitSurface" label="Project To Limit Surface" class="vtkSubdivProjectToLimitSurface">
      <Documentation short_help="Move points onto the limit surface, and probe arrays there.">
        Moves each of the points to the nearest point of the exact limit surface or curve. The output has the point
        arrays Distance, Normals and ControlFace, and the values of the control mesh's arrays there.
      </Documentation>
      <Include fragment="Input"/>
      <InputProperty name="Points" label="Points" command="SetPointsConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The points to move. Polygonal data keeps its cells.</Documentation>
      </InputProperty>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
