<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LimitSurface" label="Limit Surface" class="vtkSubdivLimitSurface">
      <Documentation short_help="Sample the exact Catmull-Clark limit surface of a control mesh.">
        Subdivides a control mesh and puts every point exactly on the limit surface or curve, with its normal. The
        field data Area, Volume and Length are those of the limit itself, whatever the level. The cell array
        ControlFace holds the id of the input cell that each polygon lies on.
      </Documentation>
      <Include fragment="Input"/>
      <IntVectorProperty name="Level" label="Level" command="SetLevel"
                         number_of_elements="1" default_values="3">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>Subdivisions of the input that the output shows. Each makes about four times as many polygons;
          3 looks smooth on a coarse cage.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Curvature" label="Curvature" command="SetCurvature"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Add the point arrays MeanCurvature, GaussianCurvature, MinimumCurvature, MaximumCurvature,
          MinimumCurvatureDirection and MaximumCurvatureDirection. Off is faster.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="CurvatureRadius" label="Curvature Radius" command="SetCurvatureRadius"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Above 0, adds the curvatures, averaged along the surface over about this distance. A scan or a
          mesh of triangles needs a few times the length of its edges.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="SplitCreases" label="Split Creases" command="SetSplitCreases"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Double the points on sharp creases, so that each side has its own normal and is shaded crisply.
          Turn it off for a connected mesh.</Documentation>
      </IntVectorProperty>
      <Include fragment="Results"/>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
