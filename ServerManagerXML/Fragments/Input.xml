<Fragment>
  <InputProperty name="Input" command="SetInputConnection">
    <ProxyGroupDomain name="groups">
      <Group name="sources"/>
      <Group name="filters"/>
    </ProxyGroupDomain>
    <DataTypeDomain name="input_type">
      <DataType value="vtkDataSet"/>
    </DataTypeDomain>
    <SubdivSurfaceDomain name="surface"/>
    <Documentation>The control mesh: polygons, with any creases, corners and curves.</Documentation>
  </InputProperty>
</Fragment>
