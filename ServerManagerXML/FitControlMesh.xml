<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FitControlMesh" label="Fit Control Mesh" class="vtkSubdivFitControlMesh">
      <Documentation short_help="Fit a control mesh to a point cloud, a curve or a surface.">
        Moves the vertices of a control mesh or polygon so that its limit is nearest to the target in least squares.
        Boundaries follow the target's, creases stay, and the mesh spans holes smoothly. The field data RMSDistance and
        MaxDistance are measured from the target's points to the limit, and MaxReverseDistance from the limit to the
        target. For a shape that has no control mesh yet, use Build Cage.
      </Documentation>
      <Include fragment="Input"/>
      <InputProperty name="Target" label="Target" command="SetTargetConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>What to fit: a point cloud, curves, or a surface such as a scan.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Levels" label="Levels" command="SetLevels" group="Fit"
                         number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>Subdivisions of the input before the fit. Each gives four times as many control points, and a
          closer fit.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Iterations" label="Iterations" command="SetIterations" group="Fit"
                         number_of_elements="1" default_values="100">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>The most steps to take; the fit stops sooner once the distance no longer falls. 0 only measures
          the distance.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Smoothing" label="Smoothing" command="SetSmoothing" group="Fit"
                         number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The weight of the bending of the control mesh. 0 fits as closely as possible; try 0.01 to 1 on a
          noisy scan.</Documentation>
      </DoubleVectorProperty>
      <Include fragment="Mesh"/>
      <Include fragment="Results" only="Summary"/>
      <Hints>
        <Include fragment="Menu"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
