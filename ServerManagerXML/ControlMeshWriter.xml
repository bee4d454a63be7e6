<ServerManagerConfiguration>
  <ProxyGroup name="internal_writers">
    <Proxy name="SubdivOBJWriter" class="vtkSubdivControlMeshWriter"/>
  </ProxyGroup>
  <ProxyGroup name="writers">
    <!-- Save Data takes the first writer, in the order of these names, that admits the data. This one sorts before
         ParaView's POBJWriter, and admits only what that would damage. -->
    <PSWriterProxy name="ControlMeshWriter" label="Control Mesh Writer" class="vtkParallelSerialWriter"
                   file_name_method="SetFileName" base_proxygroup="internal_writers"
                   base_proxyname="ParallelSerialWriter">
      <Documentation short_help="Save a control mesh as OBJ, with its creases.">
        Saves a control mesh in double precision, with its creases and corners as OpenSubdiv's tags, and with its
        curves, groups, materials and texture coordinates. The Control Mesh Reader gives the same mesh back.
      </Documentation>
      <SubProxy>
        <Proxy name="Writer" proxygroup="internal_writers" proxyname="SubdivOBJWriter"/>
      </SubProxy>
      <InputProperty name="Input" command="SetInputConnection" panel_visibility="never">
        <DataTypeDomain name="input_type">
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
        <SubdivCageDomain name="cage"/>
        <Documentation>The control mesh to save.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <Documentation>The OBJ file to write.</Documentation>
      </StringVectorProperty>
      <SubProxy>
        <Proxy name="PostGatherHelper" proxygroup="filters" proxyname="AppendPolyData"/>
      </SubProxy>
      <Hints>
        <WriterFactory extensions="obj" file_description="Subdivision Control Mesh Files"/>
      </Hints>
    </PSWriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
