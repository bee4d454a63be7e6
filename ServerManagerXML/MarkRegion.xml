<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="MarkRegion" label="Mark Region" class="vtkSubdivMarkRegion">
      <Documentation short_help="Turn a selection into an array that a condition can use.">
        Passes the mesh on with an array that is 1 on the selection and 0 elsewhere. Type the array's name as the
        where of a condition. Selected faces suit a Dirichlet region; selected points pick the boundary edges and the
        faces that lie between them.
      </Documentation>
      <Include fragment="Input"/>
      <InputProperty name="Selection" label="Selection" command="SetSelectionConnection" panel_visibility="default">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkSelection"/>
        </DataTypeDomain>
        <Documentation>The faces or points to mark. It starts as the input's selection, so select first, in the view
          or with Find Data.</Documentation>
        <Hints>
          <SelectionInput/>
        </Hints>
      </InputProperty>
      <StringVectorProperty name="Name" label="Name" command="SetName" number_of_elements="1" default_values="Region">
        <Documentation>The name of the array, such as Inlet. Give each region its own.</Documentation>
      </StringVectorProperty>
      <IdTypeVectorProperty name="Cells" label="Cells" command="AddToCells" clean_command="ClearCells"
                            repeat_command="1" number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>Ids of cells to mark in place of the selection, counted from 0 in each block, through its
          pieces on all ranks. Unlike a selection made in the view, they are kept by traces and Python states.</Documentation>
      </IdTypeVectorProperty>
      <IdTypeVectorProperty name="Points" label="Points" command="AddToPoints" clean_command="ClearPoints"
                            repeat_command="1" number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>Ids of points to mark in place of the selection. Give these or Cells.</Documentation>
      </IdTypeVectorProperty>
      <SubProxy command="SetExtractor">
        <Proxy name="Extractor" class="vtkPVSingleOutputExtractSelection"/>
      </SubProxy>
      <Hints>
        <Include fragment="Menu"/>
        <InitializationHelper class="vtkSMExtractSelectionProxyInitializationHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
